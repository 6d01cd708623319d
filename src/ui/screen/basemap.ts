import { createStore } from 'zustand/vanilla';
import { loadBasemap, withRunways, type Basemap, type FetchJson } from '../../display/maps/map-data';
import { airportsWith } from '../../products/adaptation/runways';
import { airportsExistingFor } from '../../radar/airport';
import type { Site } from '../../radar/site';
import { readOnly, type ReadonlyStore } from '../../state/base/store';
import type { Workstation } from '../../state/workstation';
import { ownFileUrl } from '../offline/own-release';

/** A little past the longest range of any product. */
const MAP_RADIUS_KM = 560;
/** The wait doubles after each failure, up to the longest. */
const FIRST_RETRY_MS = 2000;
const LONGEST_RETRY_MS = 60_000;

/** Each radar's map, by its identifier. */
export interface BasemapStore extends ReadonlyStore<ReadonlyMap<string, Basemap>> {
  /** Loads the maps of some radars in place of the last ones, and keeps trying until it has them. */
  load: (...sites: Site[]) => void;
}

export async function fetchJson(path: string): Promise<unknown> {
  const response = await fetch(ownFileUrl(path));
  if (!response.ok) throw new Error(`${path}: HTTP ${response.status}`);
  return response.json();
}

export function createBasemap(
  { status, timers, settings }: Pick<Workstation, 'status' | 'timers' | 'settings'>,
  fetchFile: FetchJson = fetchJson,
): BasemapStore {
  const store = createStore<ReturnType<BasemapStore['getState']>>(() => new Map());
  const isMapAlert = ({ text }: { text: string }): boolean => text.startsWith('The map around');
  const wanted = new Map<string, Site>();
  const isWanted = (site: Site): boolean => wanted.get(site.id) === site;
  /** As they were fetched. The runways are added afresh whenever the user changes them. */
  const fetched = new WeakMap<Site, Basemap>();

  function publish(site: Site): void {
    const basemap = fetched.get(site);
    if (!basemap) return;
    const airports = airportsExistingFor(site.id, airportsWith(settings.adaptation.getState().runways));
    store.setState(new Map(store.getState()).set(site.id, withRunways(basemap, site, MAP_RADIUS_KM, airports)), true);
  }
  settings.adaptation.subscribe(() => wanted.forEach(publish));

  async function attempt(site: Site, retryMs: number): Promise<void> {
    const basemap = await loadBasemap(site, MAP_RADIUS_KM, fetchFile).catch((error: Error) => error);
    if (!isWanted(site)) return;
    if (!(basemap instanceof Error)) {
      fetched.set(site, basemap);
      publish(site);
      return status.dismissAlerts(isMapAlert);
    }
    if (retryMs === FIRST_RETRY_MS)
      status.notify('warning', `The map around ${site.id} could not be loaded (${basemap.message}). Trying again.`);
    timers.after(retryMs, () => isWanted(site) && void attempt(site, Math.min(2 * retryMs, LONGEST_RETRY_MS)));
  }

  return {
    ...readOnly(store),
    load(...sites) {
      const dropped = [...wanted.keys()].filter((id) => !sites.some((site) => site.id === id));
      for (const id of dropped) wanted.delete(id);
      if (dropped.length > 0) store.setState(new Map([...store.getState()].filter(([id]) => wanted.has(id))), true);
      for (const site of sites) {
        if (wanted.has(site.id)) continue;
        wanted.set(site.id, { ...site });
        void attempt(wanted.get(site.id)!, FIRST_RETRY_MS);
      }
    },
  };
}
