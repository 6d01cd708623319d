import type { Tilt } from '../../radar/volume';
import type { BaseProduct } from '../types';
import type { MiniVolume } from './mini-volume';
import { isRepairable, repairTilts } from './tdwr-repairer';
import { isSameAngle, lowestFirst, reflectivityOfTilt } from './tilts';

/** Better first: 256 levels over 16, then the first scan of the angle, then the finer radials. */
function compareSources(a: BaseProduct, b: BaseProduct): number {
  const coarse = (product: BaseProduct): number => (product.levelLabels ? 1 : 0);
  return (
    coarse(a) - coarse(b) || a.timeMs - b.timeMs || a.field.radialWidthDeg - b.field.radialWidthDeg || a.code - b.code
  );
}

function toMiniVolume(products: readonly BaseProduct[]): MiniVolume {
  const tilts: Tilt[] = [];
  for (const { abbreviation, site, elevationDeg, timeMs, field, dealiased } of products.toSorted(compareSources)) {
    let tilt = tilts.find((known) => isSameAngle(known.elevationDeg, elevationDeg));
    if (!tilt) tilts.push((tilt = { elevationDeg, timeMs }));
    if (abbreviation === 'V') tilt.velocity ??= dealiased ?? field;
    else if (!tilt.reflectivity) Object.assign(tilt, reflectivityOfTilt(site, tilt.elevationDeg, field));
  }
  const { site, volumeTimeMs, vcp, mode } = products[0];
  const incomplete = products.some((product) => product.incomplete);
  return {
    stamp: {
      origin: 'generated',
      site,
      timeMs: volumeTimeMs,
      volumeTimeMs,
      vcp,
      mode,
      incomplete,
      tiltCount: tilts.length,
    },
    tilts: lowestFirst(tilts),
  };
}

interface HeldVolume {
  products: BaseProduct[];
  /** False while its tilts are held only to be repaired. */
  makesVolume: boolean;
}

export interface CollectedVolume {
  /** The tilts whose repair has changed, to be issued again. */
  revised: BaseProduct[];
  miniVolumes: MiniVolume[];
}

/** Makes volumes of Level III base tilts that share a radar and a volume time, and repairs a TDWR's velocity. */
export class TiltCollector {
  private readonly volumes = new Map<string, HeldVolume>();
  private readonly changed = new Set<string>();

  add(product: BaseProduct, makesVolume = true): void {
    if (product.abbreviation === 'SW' || product.longRange || !(makesVolume || isRepairable(product))) return;
    const key = `${product.site.id}/${product.volumeTimeMs}`;
    const isRepeat = (held: BaseProduct): boolean =>
      held.code === product.code && held.timeMs === product.timeMs && held.elevationDeg === product.elevationDeg;
    const known = this.volumes.get(key);
    this.volumes.set(key, {
      products: [...(known?.products ?? []).filter((held) => !isRepeat(held)), product],
      makesVolume: makesVolume || (known?.makesVolume ?? false),
    });
    this.changed.add(key);
  }

  /** The volumes that have gained tilts since the last call, oldest first. */
  *takeChanged(): Generator<CollectedVolume> {
    const volumes = [...this.changed].flatMap((key) => this.volumes.get(key) ?? []);
    this.changed.clear();
    for (const volume of volumes.sort((a, b) => a.products[0].volumeTimeMs - b.products[0].volumeTimeMs)) {
      const products = repairTilts(volume.products);
      const revised = products.filter((product) => !volume.products.includes(product));
      volume.products = products;
      yield { revised, miniVolumes: volume.makesVolume ? [toMiniVolume(products)] : [] };
    }
  }

  forget(siteId: string, throughVolumeMs: number): void {
    for (const [key, { products }] of this.volumes) {
      if (products[0].site.id === siteId && products[0].volumeTimeMs <= throughVolumeMs) this.volumes.delete(key);
    }
  }
}
