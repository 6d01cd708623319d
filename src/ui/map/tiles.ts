import { createStore } from 'zustand/vanilla';
import type { TileSource } from '../../display/map/tiles/tile-source';
import { DEFAULT_ADDRESSES } from '../../radar/source-request';
import { readOnly, type ReadonlyStore } from '../../state/base/store';
import { resolveTileAddress } from '../../state/settings/addresses';
import type { Workstation } from '../../state/workstation';

const NOTICE = 'Map tiles';

/** It changes whenever a tile arrives. The source is null while tiles are switched off. */
export type TileStore = ReadonlyStore<{ source: TileSource | null }>;

/** The source asks for nothing until the Map view draws with it. */
export function createTiles({
  settings,
  status,
  signal,
}: Pick<Workstation, 'settings' | 'status' | 'signal'>): TileStore {
  const store = createStore<{ source: TileSource | null }>(() => ({ source: null }));
  const wantedAddress = (): string | null => {
    const { tiles, tilesAddress } = settings.mapView.getState();
    return tiles && !signal.aborted ? tilesAddress || DEFAULT_ADDRESSES.tiles : null;
  };
  const report = (what: string): void =>
    status.notify('warning', `${NOTICE} ${what}. The offline map is shown instead.`);
  let current: string | null = null;

  async function follow(): Promise<void> {
    const wanted = wantedAddress();
    if (wanted === current) return;
    current = wanted;
    store.getState().source?.stop();
    store.setState({ source: null });
    status.dismissAlerts(({ text }) => text.startsWith(NOTICE));
    if (wanted === null) return;
    const address = resolveTileAddress(wanted, location.href);
    const { TileSource } = await import('../../display/map/tiles/tile-source');
    if (wanted !== current) return;
    const source = new TileSource(address, {
      onChange: () => store.setState({ source }),
      onFailure: (cause) => report(`could not be loaded from ${new URL(address).host}: ${cause}`),
    });
    store.setState({ source });
  }

  const update = (): void => void follow().catch((error: Error) => report(`could not be loaded: ${error.message}`));
  settings.mapView.subscribe(update);
  signal.addEventListener('abort', update);
  update();
  return readOnly(store);
}
