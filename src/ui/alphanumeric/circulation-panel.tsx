import type { ReactElement } from 'react';
import {
  CIRCULATION_LEVEL_HEADINGS,
  circulationLevelRows,
  measured,
  singleDetails,
  trackDetails,
  type Detail,
} from '../../products/tables/circulation-details';
import type {
  Circulation,
  DetailedCirculation,
  DigitalMesocycloneProduct,
  MesocycloneProduct,
} from '../../products/types';
import { markOf, type Mark } from '../../products/frames/tables';
import { clockTime } from '../../radar/format';
import type { Position } from '../../radar/geometry';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { summaryDetails } from './circulation-summary';
import { StampLine } from './product-stamp';
import './circulation-panel.css';

export interface CirculationPanelProps {
  detailed: DigitalMesocycloneProduct | null;
  summary: MesocycloneProduct | null;
  /** Null for the product's first circulation. */
  mark: Mark | null;
  onChoose: (mark: Mark, position: Position) => void;
  onClose: () => void;
}

/** The list's value for a marked circulation that the product lacks. No circulation has this ID. */
const NOT_FOUND = -1;

type Feature = Circulation | DetailedCirculation;

function Details({ label, details, isWide }: { label: string; details: Detail[]; isWide?: boolean }): ReactElement {
  return (
    <table className={`data-table circulation-details${isWide ? ' wide' : ''}`} aria-label={label}>
      <tbody>
        {details.map((detail) => (
          <tr key={detail.label}>
            <th scope="row">{detail.label}</th>
            <td>{detail.value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Levels({ feature }: { feature: DetailedCirculation }): ReactElement {
  return (
    <table className="data-table circulation-levels" aria-label="2D features">
      <thead>
        <tr>
          {CIRCULATION_LEVEL_HEADINGS.map((heading) => {
            const [name, unit = ''] = heading.replace(/[()]/g, '').replace('Diameter', 'Diam.').split(' ');
            return (
              <th key={heading} scope="col" title={heading}>
                {name} <small>{unit}</small>
              </th>
            );
          })}
        </tr>
      </thead>
      <tbody>
        {circulationLevelRows(feature).map((row, index) => (
          <tr key={index}>
            {row.map((value, column) => (
              <td key={column}>{value}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function productDetails(product: DigitalMesocycloneProduct): Detail[] {
  return [
    { label: 'Average direction', value: measured(product.averageDirectionDeg, 'deg') },
    { label: 'Average speed', value: measured(product.averageSpeedMps, 'm/s') },
    { label: 'Last elevation flag', value: product.lastElevation ? '1' : '0' },
    ...product.elevations.map(({ elevationDeg, timeMs }, index) => ({
      label: `Tilt ${index + 1}`,
      value: `${elevationDeg.toFixed(1)}° at ${clockTime(timeMs)}`,
    })),
  ];
}

/** Every parameter of ICD 2620070 20.2.3. */
function Parameters({
  product,
  feature,
}: {
  product: DigitalMesocycloneProduct;
  feature: DetailedCirculation;
}): ReactElement {
  return (
    <>
      <Details label="Circulation parameters" details={singleDetails(feature)} />
      <h3>2D features</h3>
      <Levels feature={feature} />
      <h3>Track (latitude/longitude)</h3>
      <Details label="Track" details={trackDetails(feature, product.site)} isWide />
      <h3>All circulations</h3>
      <Details label="Product parameters" details={productDetails(product)} />
    </>
  );
}

const optionOf = ({ id, rank, rankType, stormId }: Feature): [number, string] => [
  id,
  `${id}: rank ${rank}${rankType}${stormId ? `, storm ${stormId}` : ''}`,
];

export default function CirculationPanel({
  detailed,
  summary,
  mark,
  onChoose,
  onClose,
}: CirculationPanelProps): ReactElement {
  const product = detailed ?? summary;
  const features: Feature[] =
    detailed?.features ?? (summary ? [...summary.features, ...summary.overlappingFeatures] : []);
  // A circulation that has ended, or is of the other origin, must not be given the figures of another.
  const isOtherOrigin = mark !== null && product !== null && mark.origin !== product.origin;
  const feature = mark ? features.find(({ id }) => !isOtherOrigin && String(id) === mark.id) : features.at(0);
  const lost: [number, string][] = mark && !feature ? [[NOT_FOUND, `${mark.id}: not found`]] : [];
  const choose = (chosenId: number): void => {
    const chosen = features.find((candidate) => candidate.id === chosenId);
    if (chosen && product) onChoose(markOf('circulation', String(chosen.id), product.origin), chosen.position);
  };
  return (
    <Dialog title="Circulation" widthPx={308} onClose={onClose}>
      <div className="stack circulation-heading">
        {product ? <StampLine product={product} /> : <p>There is no mesocyclone product for this time.</p>}
        {product && features.length === 0 && <p>No circulations.</p>}
        {features.length > 0 && (
          <Select
            label="Circulation"
            value={feature?.id ?? NOT_FOUND}
            options={[...lost, ...features.map(optionOf)]}
            onChange={choose}
          />
        )}
      </div>
      {features.length > 0 && !feature && (
        <p className="warning">
          {isOtherOrigin
            ? `Circulation ${mark.id} is from the ${mark.origin} product, which is not the one shown.`
            : `Circulation ${mark?.id} was not detected at this time.`}
        </p>
      )}
      {detailed && feature && 'levels' in feature && <Parameters product={detailed} feature={feature} />}
      {feature && !('levels' in feature) && (
        <>
          <p className="muted">
            This is what the mesocyclone product (MD) holds. There is no DMD for this time, so shear, convergence and
            the 2D features are not known.
          </p>
          <Details label="Circulation parameters" details={summaryDetails(feature)} />
        </>
      )}
    </Dialog>
  );
}
