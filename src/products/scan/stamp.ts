import type { Origin, ProductStamp } from '../types';
import { UNKNOWN_QUALITY } from './copies';

/** The part of its stamp that says that a message or status product belongs to no scan. */
export const withoutScan = (
  origin: Origin,
): Pick<ProductStamp, 'origin' | 'source' | 'miniVolume' | 'cutNumber' | 'quality'> => ({
  origin,
  source: origin === 'operational' ? 'operational' : 'workstation',
  miniVolume: null,
  cutNumber: null,
  quality: UNKNOWN_QUALITY,
});
