// Low-level rotation tracks (docs/shear-fields.md). The ICD has no such product.
import { isoSeconds, isoTime } from '../../radar/format';
import { SHEAR_UNIT } from '../derived/shear';
import { mainTable } from '../export/rows';
import { VELOCITY_FILTER_GROUP } from '../steps/doppler-cuts';
import { ROTATION_GROUP, ROTATION_TRACK_CODE, rotationTracks } from '../steps/rotation-tracks';
import { AVIATION_NOTICE } from '../tables/microburst-tables';
import type { RotationTrackProduct } from '../types';
import type { ProductDescriptor } from './descriptor';
import { gridListing } from './grids';
import { listedAzran, NO_TABLES, tenths } from './parts';

export const ROT = {
  ...NO_TABLES,
  name: 'Rotation tracks',
  title: 'ROTATION TRACKS',
  codes: [ROTATION_TRACK_CODE],
  lacksLevel3Form: true,
  form: 'grid',
  unit: SHEAR_UNIT,
  cadence: 'surface cut',
  parameters: [ROTATION_GROUP, VELOCITY_FILTER_GROUP],
  generate: rotationTracks,
  choices: { ROT: {} },
  listing: (product) => ({
    notice: AVIATION_NOTICE,
    startTime: isoTime(product.startTimeMs),
    cutCount: product.cutCount,
    peaks: product.peaks.map((peak) => ({
      time: isoTime(peak.timeMs),
      ...listedAzran(peak),
      shearPerKs: tenths(peak.shearPerKs),
    })),
    ...gridListing(product),
  }),
  tables: ({ site, peaks }) => [mainTable(site, peaks)],
  stampFields: ({ startTimeMs }) => ({ notice: AVIATION_NOTICE, startTime: isoSeconds(startTimeMs) }),
  mapRecords: ({ peaks }) => ({ kind: 'rotation', items: peaks }),
} as const satisfies ProductDescriptor<RotationTrackProduct>;
