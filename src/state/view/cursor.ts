import { createStore } from 'zustand/vanilla';
import type { Position } from '../../radar/geometry';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { View } from './view';
import { activePaneOf } from './view-state';

interface CursorState {
  position: Position | null;
  /** The index of the frame that it is in. */
  pane: number;
  /** It was moved by the keys, so no mouse pointer shows where it is. */
  isByKeyboard: boolean;
}

/** Kept apart from the view, because it changes with every move of the mouse. */
export interface Cursor extends ReadonlyStore<CursorState> {
  move: (cursor: Partial<CursorState>) => void;
  /** Lets values be read without a mouse. */
  moveToCentre: () => void;
}

export function createCursor(view: View): Cursor {
  const store = createStore<CursorState>(() => ({ position: null, pane: 0, isByKeyboard: false }));
  return {
    ...readOnly(store),
    move: (cursor) => store.setState(cursor),
    moveToCentre() {
      const state = view.getState();
      const pane = state.isQuartered ? state.activePane : 0;
      store.setState({ position: activePaneOf(state).centre, pane, isByKeyboard: true });
    },
  };
}
