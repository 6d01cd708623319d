// The message that is being written. It is kept while its dialog is closed.
import { createStore } from 'zustand/vanilla';
import type { TextMessageProduct } from '../../products/types';
import type { Site } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import { composeMessage } from './text-message';

interface DraftState {
  abbreviation: TextMessageProduct['abbreviation'];
  /** Null for the radar on the screen. */
  siteId: string | null;
  text: string;
  /** Workstation numbers. */
  to: readonly number[];
}

export interface Draft extends ReadonlyStore<DraftState> {
  edit: (patch: Partial<Omit<DraftState, 'to'>>) => void;
  address: (to: readonly number[]) => void;
  /** Returns the same message until the next edit, so that sending twice, or sending and saving, gives one message. */
  complete: (site: Site) => TextMessageProduct;
}

export function createDraft(timers: Timers): Draft {
  const store = createStore<DraftState>(() => ({ abbreviation: 'FTM', siteId: null, text: '', to: [] }));
  let completed: TextMessageProduct | null = null;
  return {
    ...readOnly(store),
    edit(patch) {
      completed = null;
      store.setState(patch);
    },
    address: (to) => store.setState({ to }),
    complete(site) {
      const { abbreviation, text } = store.getState();
      if (completed?.site.id !== site.id) completed = composeMessage(abbreviation, site, text, timers.nowMs());
      return completed;
    },
  };
}
