import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { paneCountOf, WHOLE_COVERAGE, type PaneCount } from '../../state/view/view-state';
import { useWorkstation } from '../kit/context';
import { zoomBy } from '../screen/navigation';

const BUTTON_ZOOM = 1.6;
const FRAME = 'M1.5 2.5h13v11h-13z';
const LAYOUTS: readonly [PaneCount, label: string, path: string][] = [
  [1, 'One pane', FRAME],
  [2, 'Two panes', `${FRAME}M8 2.5v11`],
  [4, 'Four panes', `${FRAME}M8 2.5v11M1.5 8h13`],
];

interface IconButtonProps {
  label: string;
  path: string;
  isPressed?: boolean;
  onClick: () => void;
}

function IconButton({ label, path, isPressed, onClick }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      className="map-icon"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      onClick={onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={path} />
      </svg>
    </button>
  );
}

export function MapTools(): ReactElement {
  const workstation = useWorkstation();
  const { view, settings } = workstation;
  const count = useStore(view, paneCountOf);
  const isLinked = useStore(view, (state) => state.isLinked);
  const { smoothing, tiles } = useStore(settings.mapView);
  return (
    <div className="map-tools row" role="group" aria-label="Map tools">
      <div className="segments">
        {LAYOUTS.map(([panes, label, path]) => (
          <IconButton
            key={panes}
            label={label}
            path={path}
            isPressed={panes === count}
            onClick={() => view.showPanes(panes)}
          />
        ))}
      </div>
      <div className="segments">
        <IconButton label="Zoom out" path="M3.5 8h9" onClick={() => zoomBy(workstation, 1 / BUTTON_ZOOM)} />
        <IconButton label="Zoom in" path="M3.5 8h9M8 3.5v9" onClick={() => zoomBy(workstation, BUTTON_ZOOM)} />
        <IconButton
          label="Recentre on the radar"
          path="M8 3.5a4.5 4.5 0 1 0 .01 0M8 1v4M8 11v4M1 8h4M11 8h4"
          onClick={() => view.moveCamera(WHOLE_COVERAGE)}
        />
      </div>
      <div className="segments">
        <button
          type="button"
          aria-pressed={tiles}
          title="Roads, water and place names, from a map service on the internet"
          onClick={() => settings.mapView.change({ tiles: !tiles })}
        >
          Roads
        </button>
        <button
          type="button"
          aria-pressed={smoothing}
          title="Smooth the echo. The readout still gives the gate’s own value."
          onClick={() => settings.mapView.change({ smoothing: !smoothing })}
        >
          Smooth
        </button>
        {count > 1 && (
          <button
            type="button"
            aria-pressed={isLinked}
            title="Move all panes together"
            onClick={() => view.setLinked(!isLinked)}
          >
            Linked
          </button>
        )}
      </div>
    </div>
  );
}
