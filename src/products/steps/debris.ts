import { findDebris } from '../../algorithms/debris/debris';
import { searchRangeKm } from '../../algorithms/debris/patches';
import { KM_PER_NMI } from '../../radar/units';
import type { DebrisProduct } from '../types';
import { azranOf } from './cells';
import type { Detection } from './step';

/** Level III has no such product, and its product codes end at 299. */
export const DEBRIS_CODE = 902;

export const detectDebris: Detection<DebrisProduct> = ({ stamp, tilts: [tilt] }) => {
  const { elevationDeg, correlation, reflectivity, velocity } = tilt;
  if (!correlation || !reflectivity || !velocity) return null;
  const { found, uncheckedCount } = findDebris({ elevationDeg, correlation, reflectivity, velocity });
  // Radials lost from the correlation's own turn of the antenna are not in the velocity cut's stamp.
  const lacksRadials = correlation.azimuthsDeg.length * correlation.radialWidthDeg < 358;
  return {
    ...stamp,
    incomplete: stamp.incomplete || lacksRadials,
    abbreviation: 'TDS',
    code: DEBRIS_CODE,
    elevationDeg,
    maxRangeNmi: searchRangeKm(elevationDeg) / KM_PER_NMI,
    features: found.map((debris) => ({ ...azranOf(debris.position), ...debris })),
    uncheckedCount,
  };
};
