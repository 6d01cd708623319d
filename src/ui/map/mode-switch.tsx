import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { ViewMode } from '../../state/settings/fields';
import { useWorkstation } from '../kit/context';

const MODES: readonly [ViewMode, label: string, hint: string][] = [
  ['map', 'Map', 'A map that fills the window (Z)'],
  ['fit', 'Fit', 'The ICD’s screen, as large as there is room for'],
  ['exact', 'Exact', 'The ICD’s screen at 640 × 512 pixels (X)'],
];

export function ModeSwitch(): ReactElement {
  const { view } = useWorkstation();
  const current = useStore(view, (state) => state.mode);
  return (
    <div className="segments even" role="group" aria-label="View mode">
      {MODES.map(([mode, label, hint]) => (
        <button
          key={mode}
          type="button"
          title={hint}
          aria-pressed={mode === current}
          onClick={() => view.showMode(mode)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}
