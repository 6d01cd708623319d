import { useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { canBeLevel3, productsAt, stormProductsAt } from '../../products/export/selection';
import type { Product } from '../../products/types';
import { nearestBy, REACH_MS } from '../../products/frames/series';
import { clockTime, isoDate } from '../../radar/format';
import { isSimulated } from '../../radar/site';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { sizeOptions } from './camera';
import { copyPicture } from './clipboard';
import './export.css';
import { useOutcome } from './outcome';
import { savePicture } from './picture';
import { ProductList } from './product-list';
import { saveFeatures, saveZip, stemAt } from './save-products';

const SHOWN_TIME = 'shown';

interface Batch {
  key: string;
  label: string;
  /** The product that gives it its radar and time. */
  reference: Product;
  products: Product[];
}

const stampText = ({ site }: Product, timeMs: number): string =>
  `${site.id}${isSimulated(site) ? ' SIMULATED' : ''} ${isoDate(timeMs)} ${clockTime(timeMs)}`;

function shownBatch({ shown, view }: PageWorkstation): Batch[] {
  const { products, frame, timeMs } = shown.getState();
  const distanceMs = (product: Product): number => Math.abs(product.timeMs - timeMs);
  const reference = frame.product ?? nearestBy(products, distanceMs);
  if (!reference || distanceMs(reference) > REACH_MS) return [];
  const label = `The shown time: ${stampText(reference, reference.timeMs)}`;
  return [{ key: SHOWN_TIME, label, reference, products: productsAt(products, reference, view.getState().origin) }];
}

/** The shown time, then every volume of every radar, newest first. */
function listBatches(workstation: PageWorkstation): Batch[] {
  const volumes = new Map<string, Batch>();
  for (const products of workstation.history.getState().bySite.values()) {
    for (const product of products.toReversed()) {
      const key = `${product.site.id}/${product.volumeTimeMs}`;
      if (!volumes.has(key))
        volumes.set(key, { key, label: stampText(product, product.volumeTimeMs), reference: product, products: [] });
      volumes.get(key)!.products.unshift(product);
    }
  }
  return [...shownBatch(workstation), ...volumes.values()];
}

export function ExportDialog({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const { shown, settings, view } = workstation;
  // As things stood when it opened: rows must not move under the pointer while a radar or the loop runs.
  const [batches] = useState(() => listBatches(workstation));
  const [wantedKey, setWantedKey] = useState(SHOWN_TIME);
  const hasPicture = useStore(shown, ({ frames }) => frames.some(({ product }) => product));
  const size = useStore(settings.pictures, (settings) => settings.pictureSize);
  const { outcome, run } = useOutcome();
  const batch = batches.find(({ key }) => key === wantedKey) ?? batches.at(0);
  const storms = batch ? stormProductsAt(batch.products, batch.reference, view.getState().origin) : [];

  return (
    <Dialog title="Export" widthPx={860} onClose={onClose}>
      <h3>The screen</h3>
      <div className="row wrap">
        <Select
          label="Picture size"
          isBare
          value={size}
          options={sizeOptions()}
          onChange={(pictureSize) => settings.pictures.change({ pictureSize })}
        />
        <button type="button" disabled={!hasPicture} onClick={() => run(() => savePicture(workstation))}>
          Save PNG
        </button>
        <button type="button" disabled={!hasPicture} onClick={() => run(() => copyPicture(workstation))}>
          Copy
        </button>
      </div>
      <h3>Products and tables</h3>
      {batch ? (
        <>
          <div className="row wrap">
            <Select
              label="Time or volume"
              isBare
              value={batch.key}
              options={batches.map(({ key, label }) => [key, label])}
              onChange={setWantedKey}
            />
            <button
              type="button"
              onClick={() =>
                run(() => saveZip(workstation, stemAt(batch.reference, 'level3'), batch.products.filter(canBeLevel3)))
              }
            >
              All {batch.products.filter(canBeLevel3).length} as Level III (zip)
            </button>
            <button
              type="button"
              disabled={storms.length === 0}
              onClick={() => run(() => saveFeatures(workstation, stemAt(batch.reference, 'storms'), storms))}
            >
              Cells, tracks and detections (GeoJSON)
            </button>
          </div>
          <ProductList products={batch.products} run={run} />
        </>
      ) : (
        <p className="muted">No product is held.</p>
      )}
      {outcome}
    </Dialog>
  );
}
