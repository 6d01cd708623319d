// Storm structure (ICD 2620070 section 22).
import { mainTable, rowsOf } from '../export/rows';
import { extendTrends, SCIT_GROUP, trackStorms } from '../steps/cells';
import type { ProductContext } from '../steps/step';
import { structureAdaptationPages } from '../tables/cell-adaptation-pages';
import { stormStructurePages } from '../tables/storm-pages';
import type { StormStructureProduct, StructuredCell } from '../types';
import type { ProductDescriptor } from './descriptor';
import { listedAzran, NO_TABLES, renamedCells, STORM_PRODUCT, tenths } from './parts';

function generate({ stamp, parameters, tracked }: ProductContext): StormStructureProduct[] {
  const [cells, trends, scit] = [tracked(trackStorms), tracked(extendTrends), parameters(SCIT_GROUP)];
  if (!cells || !trends) return [];
  return [
    {
      ...stamp,
      abbreviation: 'SS',
      code: 62,
      cells: cells.storms.map(({ id, place, structure }) => ({ ...place, ...structure, trend: trends.get(id)! })),
      cellCount: cells.storms.length,
      tableLength: scit.structureTableLength,
      adaptationPages: structureAdaptationPages(scit, stamp.site),
    },
  ];
}

function listedCell(cell: StructuredCell): Record<string, unknown> {
  return { id: cell.id, ...listedAzran(cell), topKft: tenths(cell.topKft), vil: tenths(cell.vil), maxDbz: cell.maxDbz };
}

export const SS = {
  ...NO_TABLES,
  ...STORM_PRODUCT,
  name: 'Storm structure',
  title: 'STORM STRUCTURE',
  codes: [62],
  form: 'text',
  parameters: [SCIT_GROUP],
  generate,
  choices: {},
  renameStorms: (product, rename) => ({ ...product, cells: renamedCells(product.cells, rename) }),
  pages: (product) => [...stormStructurePages(product), ...product.adaptationPages],
  listing: ({ cells }) => ({ cells: cells.map(listedCell) }),
  tables: ({ site, cells }) => [
    mainTable(site, cells),
    { name: 'trends', rows: cells.flatMap(({ id, trend }) => rowsOf(site, trend, { id })) },
  ],
  mapRecords: ({ cells }) => ({ kind: 'structure', items: cells }),
} as const satisfies ProductDescriptor<StormStructureProduct>;
