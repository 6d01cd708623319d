import { createStore } from 'zustand/vanilla';
import { loadBasemap, type Basemap, type FetchJson } from '../../display/maps/map-data';
import type { Site } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../../state/base/store';
import type { Workstation } from '../../state/workstation';
import { ownFileUrl } from '../offline/own-release';

/** A little past the longest range of any product. */
const MAP_RADIUS_KM = 560;
/** The wait doubles after each failure, up to the longest. */
const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

export interface BasemapStore extends ReadonlyStore<{ siteId: string | null; basemap: Basemap | null }> {
  /** Loads a radar's map in place of the last one, and keeps trying until it has it. */
  load: (site: Site) => void;
}

export async function fetchJson(path: string): Promise<unknown> {
  const response = await fetch(ownFileUrl(path));
  if (!response.ok) throw new Error(`${path}: HTTP ${response.status}`);
  return response.json();
}

export function createBasemap(
  { status, timers }: Pick<Workstation, 'status' | 'timers'>,
  fetchFile: FetchJson = fetchJson,
): BasemapStore {
  const store = createStore<ReturnType<BasemapStore['getState']>>(() => ({ siteId: null, basemap: null }));
  const isMapAlert = ({ text }: { text: string }): boolean => text.startsWith('The map around');
  let wanted: Site | null = null;

  async function attempt(site: Site, retryMs: number): Promise<void> {
    const basemap = await loadBasemap(site, MAP_RADIUS_KM, fetchFile).catch((error: Error) => error);
    if (site !== wanted) return;
    if (!(basemap instanceof Error)) {
      store.setState({ basemap });
      return status.dismissAlerts(isMapAlert);
    }
    if (retryMs === FIRST_RETRY_MS)
      status.notify('warning', `The map around ${site.id} could not be loaded (${basemap.message}). Trying again.`);
    timers.after(retryMs, () => site === wanted && void attempt(site, Math.min(2 * retryMs, LONGEST_RETRY_MS)));
  }

  return {
    ...readOnly(store),
    load(site) {
      if (site.id === wanted?.id) return;
      wanted = { ...site };
      store.setState({ siteId: site.id, basemap: null });
      void attempt(wanted, FIRST_RETRY_MS);
    },
  };
}
