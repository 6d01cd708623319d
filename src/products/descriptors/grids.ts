// Composite reflectivity, echo tops and VIL (ICD 2620070 sections 6, 8 and 17).
import { mainTable } from '../export/rows';
import { combinedTable } from '../steps/combined-table';
import { findComposites, findTopsAndVil, GRID_GROUP } from '../steps/grids';
import { combinedAttributeTable } from '../tables/icd-attribute-tables';
import type { AnyGridProduct, GridProduct } from '../types';
import type { ProductDescriptor } from './descriptor';
import { NO_TABLES, renamedCells } from './parts';

const HEX_DIGITS = new TextEncoder().encode('0123456789abcdef');

export function gridListing({ max, grid: { size, levels } }: AnyGridProduct): Record<string, unknown> {
  const digits = new Uint8Array(levels.length);
  for (let box = 0; box < levels.length; box++) digits[box] = HEX_DIGITS[levels[box]];
  const text = new TextDecoder().decode(digits);
  return { max, levels: Array.from({ length: size }, (_, row) => text.slice(row * size, (row + 1) * size)) };
}

const GRID = {
  ...NO_TABLES,
  form: 'grid',
  cadence: 'mini-volume',
  parameters: [GRID_GROUP],
  listing: gridListing,
} as const;

export const CR = {
  ...GRID,
  name: 'Composite reflectivity',
  title: 'COMPOSITE REFL',
  codes: [37, 38],
  unit: 'dBZ',
  generate(context): GridProduct[] {
    const composites = context.detected(findComposites) ?? [];
    const cells = combinedTable(context);
    return cells ? composites.map((composite) => ({ ...composite, cells })) : composites;
  },
  choices: {
    CR: { matches: ({ code }) => code === 37, substitute: 'CR4' },
    CR4: {
      label: 'CR 2.2',
      name: 'Composite reflectivity, 2.2 nmi',
      caption: 'Composite, coarse',
      matches: ({ code }) => code === 38 || code === 36,
    },
  },
  attributeTable: { markKind: 'cell', build: combinedAttributeTable },
  renameStorms: (product, rename) =>
    product.cells ? { ...product, cells: renamedCells(product.cells, rename) } : product,
  tables: ({ site, cells }) => (cells ? [mainTable(site, cells)] : []),
  mapRecords: ({ cells }) => (cells ? { kind: 'combined', items: cells } : null),
} as const satisfies ProductDescriptor<GridProduct>;

export const ET = {
  ...GRID,
  name: 'Echo tops',
  title: 'ECHO TOPS',
  codes: [41],
  unit: 'kft',
  generate: ({ detected }) => [detected(findTopsAndVil)?.tops ?? []].flat(),
  choices: { ET: {} },
} as const satisfies ProductDescriptor<GridProduct>;

export const VIL = {
  ...GRID,
  name: 'Vertically integrated liquid',
  title: 'VERT INTEG LIQUID',
  codes: [57],
  unit: 'kg/m²',
  generate: ({ detected }) => [detected(findTopsAndVil)?.vil ?? []].flat(),
  choices: { VIL: { caption: 'Integrated liquid' } },
} as const satisfies ProductDescriptor<GridProduct>;
