// The wind profile and the fit at each of its altitudes (ICD 2620070 section 12).
import { isoSeconds } from '../../radar/format';
import { coverageFields, mainTable, plainFields, rowsOf, type Table } from '../export/rows';
import { extendWindProfile, VAD_GROUP } from '../steps/winds';
import { windPages } from '../tables/wind-pages';
import type { VadProduct, Wind, WindProfileProduct } from '../types';
import type { ProductDescriptor } from './descriptor';
import { listedMotion, NO_TABLES, tenths } from './parts';

const WINDS = { ...NO_TABLES, form: 'wind-grid', unit: 'kt', cadence: 'volume', parameters: [VAD_GROUP] } as const;

function listedWind(wind: Wind): Record<string, unknown> {
  return { altitudeFt: wind.altitudeFt, ...listedMotion(wind), rmsKt: tenths(wind.rmsKt), ...coverageFields(wind) };
}

export const VWP = {
  ...WINDS,
  name: 'VAD wind profile',
  title: 'VAD WIND PROFILE',
  codes: [48],
  generate: ({ tracked }) => [tracked(extendWindProfile)?.profile ?? []].flat(),
  choices: { VWP: { caption: 'Wind profile' } },
  pages: (product) => [...windPages(product), ...product.adaptationPages],
  listing: ({ columns }) => ({ winds: columns.at(-1)?.winds.map(listedWind) ?? [] }),
  tables: ({ site, table, columns }) => [
    mainTable(site, table),
    {
      name: 'profiles',
      rows: columns.flatMap(({ timeMs, winds }) => rowsOf(site, winds, { time: isoSeconds(timeMs) })),
    },
  ],
} as const satisfies ProductDescriptor<WindProfileProduct>;

export const VAD = {
  ...WINDS,
  name: 'Velocity azimuth display',
  title: 'VEL AZ DISPLAY',
  codes: [84],
  variant: ({ altitudeFt }) => `${Math.round(altitudeFt)}ft`,
  generate: ({ tracked }) => tracked(extendWindProfile)?.fits ?? [],
  choices: { VAD: { caption: 'Wind at one height' } },
  listing: listedWind,
  tables(product): Table[] {
    const points = rowsOf(product.site, product.points, plainFields({ altitudeFt: product.altitudeFt }));
    return [{ name: '', rows: points.map((point) => ({ ...point, ...coverageFields(product) })) }];
  },
} as const satisfies ProductDescriptor<VadProduct>;
