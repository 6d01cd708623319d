// Storm tracking information (ICD 2620070 section 18).
import { forecastPositions, isStationary } from '../../algorithms/scit/forecast';
import type { ScitParameters } from '../../algorithms/scit/parameters';
import { KM_PER_NMI } from '../../radar/units';
import { motionOf } from '../../radar/vector';
import { mainTable, rowOf, type Row } from '../export/rows';
import { azranOf, SCIT_GROUP, trackStorms, type Storm } from '../steps/cells';
import type { ProductContext } from '../steps/step';
import { trackAdaptationPages } from '../tables/cell-adaptation-pages';
import { stormTrackTable } from '../tables/icd-attribute-tables';
import { stormTrackPages } from '../tables/storm-pages';
import type { StormTrackProduct, TrackedCell } from '../types';
import type { ProductDescriptor } from './descriptor';
import { listedAzran, listedMotion, renamedCells, STORM_PRODUCT } from './parts';

function trackedCell({ place, structure, track, motion }: Storm, scit: ScitParameters): TrackedCell {
  const stationary = isStationary(track, scit);
  const forecast = forecastPositions(track, scit);
  return {
    ...place,
    motion,
    stationary,
    // A stationary cell is drawn without a track (18.2.1.1).
    past: stationary ? [] : track.fixes.slice(1).map(({ eastKm, northKm }) => ({ eastKm, northKm })),
    forecast: stationary ? [] : forecast,
    forecastAzrans: forecast.map(azranOf),
    errorNmi: track.errorKm / KM_PER_NMI,
    meanErrorNmi: track.meanErrorKm / KM_PER_NMI,
    maxDbz: structure.maxDbz,
    maxDbzHeightKft: structure.maxDbzHeightKft,
  };
}

function generate({ stamp, parameters, tracked }: ProductContext): StormTrackProduct[] {
  const [cells, scit] = [tracked(trackStorms), parameters(SCIT_GROUP)];
  if (!cells) return [];
  const { meanVelocity } = cells.tracks;
  return [
    {
      ...stamp,
      abbreviation: 'STI',
      code: 58,
      cells: cells.storms.map((storm) => trackedCell(storm, scit)),
      cellCount: cells.storms.length,
      averageMotion: meanVelocity && motionOf(meanVelocity),
      forecastIntervalMinutes: scit.forecastIntervalMinutes,
      tableLength: scit.trackTableLength,
      attributeTableLength: scit.trackAttributeTableLength,
      adaptationPages: trackAdaptationPages(scit, stamp.site),
    },
  ];
}

function forecastRows({ site, cells, forecastIntervalMinutes }: StormTrackProduct): Row[] {
  return cells.flatMap(({ id, forecast, forecastAzrans }) =>
    Array.from({ length: Math.max(forecast.length, forecastAzrans.length) }, (_, step) => {
      const position = forecast.at(step);
      const azran = forecastAzrans.at(step) ?? azranOf(position!);
      return { id, minutesAhead: (step + 1) * forecastIntervalMinutes, ...rowOf(site, { ...azran, position }) };
    }),
  );
}

export const STI = {
  ...STORM_PRODUCT,
  name: 'Storm tracking information',
  title: 'STORM TRACKING',
  codes: [58],
  form: 'symbols',
  parameters: [SCIT_GROUP],
  generate,
  choices: { STI: { caption: 'Storm tracks' } },
  overlay: { label: 'Storm tracks', flashingLabel: null, precedence: 30, isOnByDefault: true },
  alarm: null,
  attributeTable: { markKind: 'cell', build: stormTrackTable },
  renameStorms: (product, rename) => ({ ...product, cells: renamedCells(product.cells, rename) }),
  pages: (product) => [...stormTrackPages(product), ...product.adaptationPages],
  listing: ({ cells }) => ({
    cells: cells.map((cell) => ({ id: cell.id, ...listedAzran(cell), ...listedMotion(cell.motion) })),
  }),
  tables: (product) => [mainTable(product.site, product.cells), { name: 'forecast', rows: forecastRows(product) }],
  mapRecords: ({ cells, forecastIntervalMinutes }) => ({
    kind: 'cell',
    items: cells,
    intervalMinutes: forecastIntervalMinutes,
  }),
} as const satisfies ProductDescriptor<StormTrackProduct>;
