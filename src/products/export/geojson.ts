// Cells, tracks and detections as RFC 7946 features.
import type { Position } from '../../radar/geometry';
import type { Provenance } from '../../radar/provenance';
import { descriptorOf } from '../catalogue';
import type { MapRecords } from '../descriptors/descriptor';
import type { Product } from '../types';
import { markedName, type ExportFile } from './naming';
import { stampOf } from './records';
import { placeOf, rowOf, type Row } from './rows';

const FORMAT = 'tdwr-workstation-features';
const FORMAT_VERSION = 1;

interface Feature {
  type: 'Feature';
  geometry:
    | { type: 'Point'; coordinates: number[] }
    | { type: 'LineString'; coordinates: number[][] }
    | { type: 'Polygon'; coordinates: number[][][] };
  properties: Row;
}

const mapRecordsOf = (product: Product): MapRecords | null => descriptorOf(product).mapRecords?.(product) ?? null;

export const hasFeatures = (product: Product): boolean => mapRecordsOf(product) !== null;

function featuresOf(product: Product, stamp: Row): Feature[] {
  const coordinatesOf = (position: Position): number[] => {
    const { longitude, latitude } = placeOf(product.site, position);
    return [longitude, latitude];
  };
  const line = (positions: Position[], properties: Row): Feature[] =>
    positions.length < 2
      ? []
      : [{ type: 'Feature', geometry: { type: 'LineString', coordinates: positions.map(coordinatesOf) }, properties }];
  const { kind = '', items = [], intervalMinutes } = mapRecordsOf(product) ?? {};
  const interval: Row = intervalMinutes === undefined ? {} : { intervalMinutes };

  return items.flatMap((item): Feature[] => {
    const { position, outline, id = null, past = [], forecast = [], curves = [] } = item;
    return [
      {
        type: 'Feature',
        geometry: outline
          ? { type: 'Polygon', coordinates: [[...outline, outline[0]].map(coordinatesOf)] }
          : { type: 'Point', coordinates: coordinatesOf(position) },
        properties: { kind, ...stamp, ...rowOf(product.site, item) },
      },
      // Both run forward in time.
      ...line([...past.toReversed(), position], { kind: 'past-track', ...stamp, id }),
      ...line([position, ...forecast], { kind: 'forecast-track', ...stamp, id, ...interval }),
      ...curves.flatMap((curve) => line(curve.points, { kind: curve.kind, ...stamp, id, ...curve.fields })),
    ];
  });
}

/** `products` lists each product, so that one which found nothing is told from one that is absent. */
export function featuresGeoJson(
  stem: string,
  products: readonly Product[],
  provenanceOf: (product: Product) => Provenance,
): ExportFile {
  const stamps = products.map((product) => stampOf(product, provenanceOf(product)));
  const collection = {
    type: 'FeatureCollection',
    format: FORMAT,
    formatVersion: FORMAT_VERSION,
    products: stamps,
    features: products.flatMap((product, index) => featuresOf(product, stamps[index])),
  };
  return {
    name: markedName(`${stem}.geojson`, products),
    type: 'application/geo+json',
    content: `${JSON.stringify(collection)}\n`,
  };
}
