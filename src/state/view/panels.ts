import { createStore } from 'zustand/vanilla';
import { readOnly, type ReadonlyStore } from '../base/store';

export type PanelName =
  | 'keys'
  | 'about'
  | 'display'
  | 'alphanumeric'
  | 'adaptation'
  | 'circulation'
  | 'hodograph'
  | 'inbox'
  | 'status'
  | 'requests'
  | 'export'
  | 'loop-export'
  | 'sources'
  | 'link'
  | 'alarms'
  | 'warnings'
  | 'cross-section';

/** The dialog or floating panel that is open. */
export interface Panels extends ReadonlyStore<PanelName | null> {
  open: (name: PanelName) => void;
  close: () => void;
  toggle: (name: PanelName) => void;
}

export function createPanels(): Panels {
  const store = createStore<PanelName | null>(() => null);
  return {
    ...readOnly(store),
    open: (name) => store.setState(name),
    close: () => store.setState(null),
    toggle: (name) => store.setState(store.getState() === name ? null : name),
  };
}
