import { UNKNOWN_QUALITY } from '../../src/products/scan/copies';

/** The identity fields of a stamp made by hand. */
export const identityOf = (origin = 'generated') => ({
  origin,
  source: origin === 'generated' ? 'level2' : 'operational',
  miniVolume: null,
  cutNumber: null,
  quality: UNKNOWN_QUALITY,
});
