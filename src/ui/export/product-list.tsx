import { useMemo, type ReactElement } from 'react';
import { ABBREVIATIONS, CATALOGUE, isBaseProduct, isGridProduct, productKey } from '../../products/catalogue';
import { hasFeatures } from '../../products/export/geojson';
import { isIncomplete, productStem } from '../../products/export/naming';
import { tablesOfProduct } from '../../products/export/records';
import { canBeLevel3 } from '../../products/export/selection';
import type { Abbreviation, Product } from '../../products/types';
import { clockTime } from '../../radar/format';
import { useWorkstation } from '../kit/context';
import { saveFeatures, saveLevel3, saveTable } from './save-products';

type Run = (task: () => Promise<string> | string) => void;

/** Those with tables first, since the cuts and the fits are many. */
function placeOf(abbreviation: Abbreviation): number {
  const { cadence, form, variant } = CATALOGUE[abbreviation];
  if (cadence === 'on demand') return 6;
  return variant ? 5 : ['symbols', 'text', 'grid', 'wind-grid', 'polar'].indexOf(form);
}

const ORDER = ABBREVIATIONS.toSorted((a, b) => placeOf(a) - placeOf(b));

function variantOf(product: Product): string {
  if (isBaseProduct(product)) return ` ${product.elevationDeg.toFixed(1)}°${product.longRange ? ', long range' : ''}`;
  if (isGridProduct(product) && product.abbreviation === 'CR') return `, ${product.grid.boxKm} km`;
  return product.abbreviation === 'VAD' ? `, ${Math.round(product.altitudeFt)} ft` : '';
}

function ProductRow({ product, run }: { product: Product; run: Run }): ReactElement {
  const workstation = useWorkstation();
  const tables = useMemo(() => tablesOfProduct(product), [product]);
  const button = (label: string, task: Parameters<Run>[0]): ReactElement => (
    <button key={label} type="button" onClick={() => run(task)}>
      {label}
    </button>
  );
  return (
    <tr>
      <th scope="row">
        {CATALOGUE[product.abbreviation].name}
        {variantOf(product)} {isIncomplete(product) && <span className="warning">INCOMPLETE</span>}
      </th>
      <td>{clockTime(product.timeMs)}</td>
      <td className="muted">{product.origin}</td>
      <td>
        <div className="row">
          {canBeLevel3(product) && button('Level III', () => saveLevel3(workstation, product))}
          {tables.map((table) => button(`CSV ${table.name}`.trim(), () => saveTable(workstation, product, table)))}
          {hasFeatures(product) && button('GeoJSON', () => saveFeatures(workstation, productStem(product), [product]))}
        </div>
      </td>
    </tr>
  );
}

export function ProductList({ products, run }: { products: readonly Product[]; run: Run }): ReactElement {
  const ordered = products.toSorted((a, b) => ORDER.indexOf(a.abbreviation) - ORDER.indexOf(b.abbreviation));
  return (
    <div className="export-products">
      <table className="data-table" aria-label="Held products">
        <thead>
          <tr>
            <th>Product</th>
            <th>UTC</th>
            <th>Origin</th>
            <th>Save as</th>
          </tr>
        </thead>
        <tbody>
          {ordered.map((product) => (
            <ProductRow key={productKey(product)} product={product} run={run} />
          ))}
        </tbody>
      </table>
    </div>
  );
}
