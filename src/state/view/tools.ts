// The lines of the ruler and the cross-section.
import { createStore } from 'zustand/vanilla';
import type { Line } from '../../products/tools/ruler';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Cursor } from './cursor';
import type { Panels } from './panels';
import type { View } from './view';
import { activePaneOf } from './view-state';

export type ToolName = 'ruler' | 'section';

interface ToolState extends Record<ToolName, Line | null> {
  /** The tool that a drag on the map draws for. */
  active: ToolName | null;
  /** The line was begun by keyboard, and its end moves with the centre of the view. */
  followsCentre: boolean;
}

export interface Tools extends ReadonlyStore<ToolState> {
  toggleRuler: () => void;
  drawLine: (line: Line) => void;
  /** Begins a line at the centre of the view, or ends the line there. */
  markCentre: () => void;
}

export function createTools(view: View, panels: Panels, cursor: Cursor): Tools {
  const store = createStore<ToolState>(() => ({ active: null, followsCentre: false, ruler: null, section: null }));
  const activate = (active: ToolName | null): void => store.setState({ active, followsCentre: false, ruler: null });

  function drawLine(line: Line, followsCentre = false): void {
    const { active } = store.getState();
    if (active) store.setState({ [active]: line, followsCentre });
  }

  panels.subscribe((open, before) => {
    if (open === 'cross-section') activate('section');
    else if (before === 'cross-section' && store.getState().active === 'section') activate(null);
  });

  view.subscribe((now, earlier) => {
    const [{ siteId, centre }, before] = [activePaneOf(now), activePaneOf(earlier)];
    const tools = store.getState();
    const begun = tools.active && tools.followsCentre ? tools[tools.active] : null;
    // Lines are measured from the radar, so they do not apply to another.
    if (siteId !== before.siteId) store.setState({ ruler: null, section: null, followsCentre: false });
    else if (begun && centre !== before.centre) drawLine({ from: begun.from, to: centre }, true);
  });

  return {
    ...readOnly(store),
    toggleRuler() {
      const otherTool = panels.getState() === 'cross-section' ? 'section' : null;
      activate(store.getState().active === 'ruler' ? otherTool : 'ruler');
    },
    drawLine,
    markCentre() {
      const { centre } = activePaneOf(view.getState());
      cursor.moveToCentre();
      if (store.getState().followsCentre) store.setState({ followsCentre: false });
      else drawLine({ from: centre, to: centre }, true);
    },
  };
}
