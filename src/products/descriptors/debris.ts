// The tornado debris signature, by our own algorithm (docs/dual-polarisation.md).
import { roundTo } from '../../radar/units';
import { mainTable } from '../export/rows';
import { DEBRIS_CODE, detectDebris } from '../steps/debris';
import type { DebrisProduct } from '../types';
import type { ProductDescriptor } from './descriptor';
import { listedAzran, NO_TABLES, sightingOf, tenths } from './parts';

export const TDS = {
  ...NO_TABLES,
  name: 'Tornado debris signature',
  title: 'DEBRIS SIGNATURE',
  codes: [DEBRIS_CODE],
  lacksLevel3Form: true,
  form: 'symbols',
  unit: '',
  cadence: 'surface cut',
  radarKind: 'wsr88d',
  isOptional: true,
  parameters: [],
  generate: ({ detected }) => [detected(detectDebris) ?? []].flat(),
  choices: { TDS: { caption: 'Debris signatures' } },
  overlay: { label: 'Debris', flashingLabel: null, precedence: 80, isOnByDefault: true },
  alarm: {
    setting: 'debris',
    label: 'A new debris signature',
    urgency: 5,
    threshold: null,
    sightings: ({ features }) => features.map((debris) => sightingOf(debris, 'debris signature', null)),
  },
  listing: ({ elevationDeg, features, uncheckedCount }) => ({
    elevationDeg,
    uncheckedCount,
    features: features.map((debris) => ({
      ...listedAzran(debris),
      minCc: roundTo(debris.minCc, 3),
      maxDbz: debris.maxDbz,
      gateCount: debris.gateCount,
      shearPerKs: tenths(debris.shearPerKs),
    })),
  }),
  tables: ({ site, features }) => [mainTable(site, features)],
  mapRecords: ({ features }) => ({ kind: 'debris', items: features }),
} as const satisfies ProductDescriptor<DebrisProduct>;
