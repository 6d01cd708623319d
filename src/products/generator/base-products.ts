import { MOMENTS, type Moment } from '../../radar/polar-field';
import { TDWR_RANGE_KM, type Site } from '../../radar/site';
import type { CorrectedVelocity, Sweep, VolumeInfo } from '../../radar/volume';
import { baseProductCode } from '../catalogue';
import type { BaseProduct, ProductStamp } from '../types';
import { fieldExtremes } from './field-extremes';

const ABBREVIATIONS: Readonly<Record<Moment, BaseProduct['abbreviation']>> = { REF: 'R', VEL: 'V', SW: 'SW' };
const CLEAR_AIR_PATTERNS = [31, 32, 34, 35];

export function stampFor(volume: VolumeInfo, timeMs: number, incomplete: boolean): ProductStamp {
  const mode = CLEAR_AIR_PATTERNS.includes(volume.vcp ?? 0) ? 'B' : 'A';
  return {
    origin: 'generated',
    site: volume.site,
    timeMs,
    volumeTimeMs: volume.timeMs,
    vcp: volume.vcp,
    mode,
    incomplete,
  };
}

/** The TDWR's surveillance cut, which feeds only the 225 nmi product. */
export function isLongRange(site: Site, { moments: { REF, VEL } }: Sweep): boolean {
  return site.kind === 'tdwr' && !VEL && REF !== undefined && REF.gateCount * REF.gateLengthKm > 1.5 * TDWR_RANGE_KM;
}

export function withCorrection(product: BaseProduct, corrected: CorrectedVelocity | null): BaseProduct {
  return { ...product, dealiased: corrected?.velocity, correction: corrected?.correction };
}

/** R, V and SW of a cut, as far as it has been scanned. */
export function buildBaseProducts(
  volume: VolumeInfo,
  sweep: Sweep,
  corrected: CorrectedVelocity | null,
): BaseProduct[] {
  const longRange = isLongRange(volume.site, sweep);
  const nyquistMps = Math.max(...sweep.nyquistMps) || undefined;
  return MOMENTS.flatMap((moment) => {
    const field = sweep.moments[moment];
    if (!field) return [];
    const abbreviation = ABBREVIATIONS[moment];
    const product: BaseProduct = {
      ...stampFor(volume, sweep.timeMs, sweep.state === 'broken'),
      abbreviation,
      code: baseProductCode(abbreviation, volume.site.kind, field, longRange),
      elevationDeg: sweep.elevationDeg,
      cutNumber: sweep.cutNumber,
      longRange,
      field,
      ...(moment === 'VEL' && { nyquistMps }),
      ...fieldExtremes(field),
      filling: sweep.state === 'filling',
    };
    return moment === 'VEL' ? withCorrection(product, corrected) : product;
  });
}
