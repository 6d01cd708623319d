// The base products (ICD 2620070 sections 1-3): one for each row of radar/moments.ts.
import { fieldExtremes } from '../../radar/field-extremes';
import { byMoment, TDWR_LONG_RANGE_CODE, type KnownMoment, type MomentAbbreviation } from '../../radar/moments';
import { AZIMUTHAL_SHEAR, RADIAL_DIVERGENCE } from '../derived/shear';
import { STORM_RELATIVE } from '../derived/storm-relative';
import type { BaseProduct } from '../types';
import type { ChoiceVariant, ProductDescriptor } from './descriptor';
import { NO_TABLES } from './parts';

type BaseDescriptor<ChoiceName extends string> = Omit<ProductDescriptor<BaseProduct>, 'choices'> & {
  form: 'polar';
  parameters: readonly [];
  choices: Record<ChoiceName, ChoiceVariant<BaseProduct>>;
};

/** Velocity is listed as the screen shows it: dealiased or repaired. */
function listing(product: BaseProduct): Record<string, unknown> {
  const { elevationDeg, field, dealiased, correction, min, max } = product;
  const corrected = dealiased && { ...fieldExtremes(dealiased), correction, storedMin: min, storedMax: max };
  return { elevationDeg, radials: field.azimuthsDeg.length, min, max, ...corrected };
}

function descriptorOfMoment({
  abbreviation,
  name,
  title,
  unit,
  codes,
  isOnlyRead,
}: KnownMoment): BaseDescriptor<string> {
  return {
    ...NO_TABLES,
    name,
    title,
    codes: [...new Set(Object.values(codes))],
    form: 'polar',
    unit,
    cadence: 'cut',
    isOptional: !codes.tdwr,
    isOnlyRead,
    parameters: [],
    generate: null,
    choices: { [abbreviation]: {} },
    listing,
  };
}

const PLAIN: { [Name in MomentAbbreviation]: BaseDescriptor<Name> } = byMoment(descriptorOfMoment);

const hasFewLevels = (product: BaseProduct): boolean => product.levelLabels !== undefined;

const R: BaseDescriptor<'R' | 'R16' | 'RL'> = {
  ...PLAIN.R,
  codes: [...PLAIN.R.codes, TDWR_LONG_RANGE_CODE],
  choices: {
    R: { matches: (product) => !product.longRange && !hasFewLevels(product), substitute: 'R16' },
    R16: {
      label: 'R 16',
      name: 'Reflectivity, 16 levels',
      caption: 'Reflectivity, coarse',
      matches: (product) => !product.longRange && hasFewLevels(product),
    },
    RL: { label: 'R LR', name: 'Reflectivity, long range', matches: (product) => product.longRange, hasOneAngle: true },
  },
};

/** A cut is dealiased or repaired only when it ends, and every fold in it would look like shear. */
const suitsShear = (product: BaseProduct): boolean => !hasFewLevels(product) && !product.filling;

const V: BaseDescriptor<'V' | 'V16' | 'SRM' | 'AZS' | 'DIV'> = {
  ...PLAIN.V,
  choices: {
    V: { matches: (product) => !hasFewLevels(product), substitute: 'V16' },
    V16: { label: 'V 16', name: 'Velocity, 16 levels', caption: 'Velocity, coarse', matches: hasFewLevels },
    SRM: {
      label: 'SRM',
      name: 'Storm-relative velocity',
      matches: (product) => !hasFewLevels(product),
      derivation: STORM_RELATIVE,
    },
    AZS: { label: 'AZS', name: 'Azimuthal shear', matches: suitsShear, derivation: AZIMUTHAL_SHEAR },
    DIV: { label: 'DIV', name: 'Radial divergence', matches: suitsShear, derivation: RADIAL_DIVERGENCE },
  },
};

const CC: BaseDescriptor<'CC'> = { ...PLAIN.CC, choices: { CC: { caption: 'Correlation' } } };
const ZDR: BaseDescriptor<'ZDR'> = { ...PLAIN.ZDR, choices: { ZDR: { caption: 'Diff. reflectivity' } } };
const KDP: BaseDescriptor<'KDP'> = { ...PLAIN.KDP, choices: { KDP: { caption: 'Diff. phase' } } };

export const BASE_DESCRIPTORS = { ...PLAIN, R, V, CC, ZDR, KDP };
