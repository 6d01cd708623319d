// Azimuthal shear and radial divergence (docs/shear-fields.md).
import { defaultsOf } from '../../algorithms/parameter';
import { AZIMUTHAL_KERNEL, DIVERGENCE_KERNEL, type ShearKernel } from '../../algorithms/shear/llsd';
import { shearField } from '../../algorithms/shear/shear-field';
import { VELOCITY_FILTER_PARAMETERS } from '../../algorithms/velocity/parameters';
import type { Derivation, Quantity } from './derivation';

/** As the ICD's TVS table writes 0.001/s. */
export const SHEAR_UNIT = 'E-3/s';

const TDWR_FILTER = defaultsOf(VELOCITY_FILTER_PARAMETERS);

function shearDerivation(title: string, kernel: ShearKernel, colours: Quantity['colours'][number]): Derivation {
  const quantity: Quantity = {
    unit: SHEAR_UNIT,
    shownPerStored: 1000,
    decimals: 1,
    isSigned: true,
    shownCeiling: Infinity,
    legend: { lowest: -20, highest: 20, step: 5 },
    colours: [colours],
  };
  return {
    title,
    needsStormMotion: false,
    needsCorrection: true,
    hasAviationNotice: true,
    derive: (velocity, { site }) => ({
      ...shearField(velocity, kernel, site.kind === 'tdwr' ? TDWR_FILTER : null),
      quantity,
    }),
  };
}

// In both scales zero is grey, so that it differs from the black of gates that have no shear value.
export const AZIMUTHAL_SHEAR = shearDerivation('AZIMUTHAL SHEAR', AZIMUTHAL_KERNEL, {
  name: 'Blue and red',
  rows: [
    [-20, 'D6F5FF'],
    [-10, '3FA9F5'],
    [-5, '2C5FA8'],
    [-1.5, '444B57'],
    [0, '484848'],
    [1.5, '574846'],
    [5, 'A8352B'],
    [10, 'F5481E'],
    [15, 'FFB52E'],
    [20, 'FFFBD6'],
  ],
});

export const RADIAL_DIVERGENCE = shearDerivation('RADIAL DIVERGENCE', DIVERGENCE_KERNEL, {
  name: 'Teal and orange',
  rows: [
    [-20, 'DBFFF7'],
    [-10, '2BD9C2'],
    [-5, '1B8580'],
    [-1.5, '42504F'],
    [0, '484848'],
    [1.5, '544D42'],
    [5, '9E6619'],
    [10, 'F5A21E'],
    [20, 'FFFBD6'],
  ],
});
