import { NO_STORM_ID } from '../../products/tables/fields';
import type { Product } from '../../products/types';
import { markOf, type Mark } from '../../products/frames/tables';
import type { Position } from '../../radar/geometry';

export interface Row {
  /** A storm ID or a circulation ID. A TVS has no lasting ID, so it goes by its storm's. */
  id: string;
  position: Position;
}

const findCell = (cells: readonly Row[], id: string): Row | undefined => cells.find((cell) => cell.id === id);

function markOfWords(product: Product, [first, second]: string[]): Row | undefined {
  switch (product.abbreviation) {
    case 'STI':
    case 'HI':
    case 'SS':
      return findCell(product.cells, first);
    case 'MD': {
      // Adaptation lines also begin with a number, but no azimuth follows it.
      const feature = /^\d+\//.test(second) ? product.features.find(({ id }) => String(id) === first) : undefined;
      return feature && { id: first, position: feature.position };
    }
    case 'TVS': {
      const vortex = product.features[Number(second) - 1];
      return vortex?.type === first ? { id: vortex.stormId ?? NO_STORM_ID, position: vortex.position } : undefined;
    }
    default:
      return undefined;
  }
}

/** The cell or circulation that a line of the product's pages lists, if any. */
export function markOfLine(product: Product, line: string): Row | null {
  const mark = markOfWords(product, line.trim().split(/ +/));
  return mark ? { id: mark.id, position: mark.position } : null;
}

export const markOfRow = ({ abbreviation, origin }: Product, { id }: Row): Mark =>
  markOf(abbreviation === 'MD' ? 'circulation' : 'cell', id, origin);
