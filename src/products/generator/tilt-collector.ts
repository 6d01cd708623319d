import { describeError } from '../../radar/errors';
import { momentOf } from '../../radar/moments';
import type { Tilt } from '../../radar/volume';
import { failureKey } from '../catalogue';
import { isPoorerCopy, UNKNOWN_QUALITY } from '../scan/copies';
import { isSameAngle } from '../scan/identity';
import type { BaseProduct, ProductFailure, ProductStamp } from '../types';
import { changesOf, type Changes } from './changes';
import { isSurfaceAngle, lowestFirst, type DueScans, type Scan } from './scan';
import { isRepairable, repairTilts } from './tdwr-repairer';

/** Correlation from further apart in time is of another scan of the angle. */
const SAME_TURN_MS = 60_000;

/** Better first: 256 levels over 16, then the first scan of the angle, then the finer radials. */
function compareSources(a: BaseProduct, b: BaseProduct): number {
  const coarse = (product: BaseProduct): number => (product.levelLabels ? 1 : 0);
  return (
    coarse(a) - coarse(b) || a.timeMs - b.timeMs || a.field.radialWidthDeg - b.field.radialWidthDeg || a.code - b.code
  );
}

const radialCountOf = (products: readonly BaseProduct[]): number =>
  products.reduce((sum, { field }) => sum + field.azimuthsDeg.length, 0);

function scanOf(products: readonly BaseProduct[], own: Pick<ProductStamp, 'timeMs' | 'cutNumber'>): Scan {
  const tilts: Tilt[] = [];
  for (const { abbreviation, elevationDeg, timeMs, field, dealiased } of products.toSorted(compareSources)) {
    let tilt = tilts.find((known) => isSameAngle(known.elevationDeg, elevationDeg));
    if (!tilt) tilts.push((tilt = { elevationDeg, timeMs }));
    if (abbreviation === 'V') tilt.velocity ??= dealiased ?? field;
    else if (abbreviation === 'CC') tilt.correlation ??= field;
    else tilt.reflectivity ??= field;
  }
  const { site, volumeTimeMs, vcp, mode } = products[0];
  const stamp: ProductStamp = {
    origin: 'generated',
    source: 'level3-tilts',
    site,
    volumeTimeMs,
    miniVolume: null,
    vcp,
    mode,
    ...own,
    quality: { ...UNKNOWN_QUALITY, tiltCount: tilts.length, radialCount: radialCountOf(products) },
    incomplete: products.some((product) => product.incomplete),
  };
  return { stamp, tilts: lowestFirst(tilts) };
}

/** Each scan of the lowest angle's velocity, with that angle's reflectivity and correlation of the nearest time. */
function surfaceCutsOf(products: readonly BaseProduct[]): Scan[] {
  const low = products.filter((product) => isSurfaceAngle(product.elevationDeg)).sort(compareSources);
  const lowestDeg = Math.min(
    ...low.filter((product) => product.abbreviation !== 'CC').map((product) => product.elevationDeg),
  );
  const lowest = low.filter((product) => isSameAngle(product.elevationDeg, lowestDeg));
  const velocities = lowest.filter((product) => product.abbreviation === 'V' && !product.levelLabels);
  return velocities.map((velocity) => {
    const apartMs = (product: BaseProduct): number => Math.abs(product.timeMs - velocity.timeMs);
    const nearest = (name: BaseProduct['abbreviation']): BaseProduct[] =>
      lowest
        .filter((product) => product.abbreviation === name)
        .sort((a, b) => apartMs(a) - apartMs(b))
        .slice(0, 1);
    const correlation = nearest('CC').filter((product) => apartMs(product) <= SAME_TURN_MS);
    return scanOf([velocity, ...nearest('R'), ...correlation], {
      timeMs: velocity.timeMs,
      cutNumber: velocity.cutNumber,
    });
  });
}

interface HeldTilts {
  products: BaseProduct[];
  /** False while its tilts are held only to be repaired. */
  makesVolume: boolean;
  failures: ProductFailure[];
}

/** Makes volumes of one radar's Level III base tilts that share a volume time, and repairs a TDWR's velocity. */
export class TiltCollector {
  private readonly volumes = new Map<number, HeldTilts>();
  private readonly changed = new Set<number>();

  add(product: BaseProduct, makesVolume: boolean): void {
    const isCorrelationAloft = product.abbreviation === 'CC' && !isSurfaceAngle(product.elevationDeg);
    const isUsed = momentOf(product).feedsAlgorithms && !product.longRange && !isCorrelationAloft;
    if (!isUsed || !(makesVolume || isRepairable(product))) return;
    const known = this.volumes.get(product.volumeTimeMs) ?? { products: [], makesVolume, failures: [] };
    const copy = known.products.find(
      (held) =>
        held.code === product.code && held.timeMs === product.timeMs && held.elevationDeg === product.elevationDeg,
    );
    if (copy && isPoorerCopy(product, copy)) return;
    known.products = [...known.products.filter((held) => held !== copy), product];
    known.makesVolume ||= makesVolume;
    this.volumes.set(product.volumeTimeMs, known);
    this.changed.add(product.volumeTimeMs);
  }

  /** The volumes that have gained tilts since the last call, oldest first. `changes` are the tilts repaired anew. */
  *takeChanged(): Generator<DueScans & { changes: Changes }> {
    const timesMs = [...this.changed].sort((a, b) => a - b);
    this.changed.clear();
    for (const timeMs of timesMs) {
      const volume = this.volumes.get(timeMs);
      if (!volume) continue;
      const changes = this.repair(volume);
      // Velocity that could not be repaired is kept from the algorithms.
      const usable = volume.products.filter((product) => volume.failures.length === 0 || !isRepairable(product));
      const ofVolume = usable.filter((product) => product.abbreviation !== 'CC');
      if (!volume.makesVolume || ofVolume.length === 0) yield { changes, surfaceCuts: [], miniVolumes: [] };
      else
        yield {
          changes,
          surfaceCuts: surfaceCutsOf(usable),
          miniVolumes: [scanOf(ofVolume, { timeMs, cutNumber: null })],
        };
    }
  }

  volumeTimesMs(): number[] {
    return [...this.volumes.keys()];
  }

  evict(volumeTimesMs: readonly number[]): void {
    for (const timeMs of volumeTimesMs) this.volumes.delete(timeMs);
  }

  private repair(volume: HeldTilts): Changes {
    const { products: before, failures: failedBefore } = volume;
    try {
      volume.products = repairTilts(before);
      volume.failures = [];
    } catch (error) {
      volume.failures = before.filter(isRepairable).map((tilt) => {
        const { stamp } = scanOf([tilt], { timeMs: tilt.timeMs, cutNumber: tilt.cutNumber });
        return { ...stamp, origin: tilt.origin, source: tilt.source, abbreviation: 'V', cause: describeError(error) };
      });
    }
    const products = volume.products.filter((product) => !before.includes(product));
    return changesOf({ products, failures: volume.failures, withdrawn: failedBefore.map(failureKey) });
  }
}
