import { createStore } from 'zustand/vanilla';
import { DEFAULT_ADAPTATION, type Adaptation } from '../../products/adaptation/adaptation';
import { readAdaptation, writeAdaptation } from '../../products/adaptation/adaptation-file';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { Status } from '../status/status';
import type { SavedTexts } from '../storage/saved-texts';

const NAME = 'adaptation';

export interface SavedAdaptation extends ReadonlyStore<Adaptation> {
  apply: (adaptation: Adaptation) => void;
}

export function createSavedAdaptation(saved: SavedTexts, status: Status, timers: Timers): SavedAdaptation {
  const stored = saved.open(NAME, 'adaptation data');

  function load(): Adaptation {
    const text = stored.read();
    try {
      return text === null ? DEFAULT_ADAPTATION : readAdaptation(text, timers.nowMs());
    } catch (error) {
      stored.setAside(text!, (error as Error).message);
      return DEFAULT_ADAPTATION;
    }
  }

  const store = createStore(load);
  // Every tab uses the same data, so that none writes an old copy over a new one.
  saved.onChange((name) => {
    if (name !== NAME) return;
    store.setState(load(), true);
    status.log('info', 'The adaptation data was changed in another tab');
  });

  return {
    ...readOnly(store),
    apply(adaptation) {
      store.setState({ ...adaptation }, true);
      stored.write(writeAdaptation(adaptation));
      status.log('info', 'The adaptation data was changed; the held volumes are being regenerated');
    },
  };
}
