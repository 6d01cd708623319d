// One-time product requests (ICD 2620070 Table II).
import { createStore } from 'zustand/vanilla';
import { CATALOGUE } from '../../products/catalogue';
import type { Abbreviation, Product } from '../../products/types';
import { clockTime, isoDate } from '../../radar/format';
import { isSimulated } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { History, VolumeId } from '../history/history';
import { isEndless, type Job } from '../jobs/job';
import { showsWeather, type Jobs } from '../jobs/jobs';
import type { Settings } from '../settings/settings';
import type { Status } from '../status/status';
import type { Panels } from '../view/panels';

/** `chosen` is the volume that the request panel shows. */
export interface Requests extends ReadonlyStore<{ chosen: VolumeId | null }> {
  choose: (volume: VolumeId | null) => void;
  productsOf: (volume: VolumeId) => Product[];
  /** Returns the report for the user, or throws it. */
  request: (volume: VolumeId, abbreviation: Abbreviation) => Promise<string>;
}

interface Dependencies {
  status: Status;
  settings: Pick<Settings, 'routine'>;
  history: History;
  jobs: Jobs;
  panels: Panels;
}

export const volumeText = ({ siteId, volumeTimeMs }: VolumeId): string =>
  `${siteId}${isSimulated({ id: siteId }) ? ' SIMULATED' : ''} ${isoDate(volumeTimeMs)} ${clockTime(volumeTimeMs)}`;

export function createRequests({ status, settings, history, jobs, panels }: Dependencies): Requests {
  const store = createStore<{ chosen: VolumeId | null }>(() => ({ chosen: null }));
  const productsOf = ({ siteId, volumeTimeMs }: VolumeId): Product[] =>
    history.productsOf(siteId).filter((product) => product.volumeTimeMs === volumeTimeMs && showsWeather(product));

  /** By job, its newest volume; null once the panel has been opened for it. */
  const newestVolumes = new Map<number, VolumeId | null>();

  /** Opens the panel if a source has brought a whole volume and not one product. */
  function offerRequests(job: Job): void {
    const chosen = newestVolumes.get(job.id);
    if (!chosen || job.hasWeather || job.isBackground || settings.routine.getState().leftOut.length === 0) return;
    if (productsOf(chosen).length > 0) return;
    newestVolumes.set(job.id, null);
    status.log('warning', `Nothing in the routine product set could be made of ${job.label}`);
    store.setState({ chosen });
    panels.open('requests');
  }

  jobs.onVolume((volume, job) => {
    if (isEndless(job.request)) offerRequests(job);
    if (newestVolumes.get(job.id) !== null) newestVolumes.set(job.id, volume);
  });
  jobs.onEnd((job, { kind }) => {
    if (kind === 'finished' && !isEndless(job.request)) offerRequests(job);
    newestVolumes.delete(job.id);
  });

  return {
    ...readOnly(store),
    choose: (chosen) => store.setState({ chosen }),
    productsOf,
    async request(volume, abbreviation) {
      const { siteId, volumeTimeMs } = volume;
      const what = `${abbreviation} of ${volumeText(volume)}`;
      const held = productsOf(volume).filter((product) => product.abbreviation === abbreviation);
      const count = await jobs.workerFor(volume).call('requestProduct', siteId, abbreviation, volumeTimeMs);
      status.log('info', `One-time request for ${what}. Products made: ${count}`, siteId);
      const generated = held.filter(({ origin }) => origin === 'generated');
      // The generator makes a volume product again whenever it is asked, and a base product only once.
      const newCount = CATALOGUE[abbreviation].cadence === 'cut' ? count : count - generated.length;
      if (newCount > 0) return `Made ${what}: ${newCount} ${newCount === 1 ? 'product' : 'products'}.`;
      if (held.length > 0) return `${what} is already held.`;
      throw new Error(`${what} could not be made: the volume lacks the data for it, or has not been scanned that far.`);
    },
  };
}
