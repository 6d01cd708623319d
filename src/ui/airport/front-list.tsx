import type { ReactElement } from 'react';
import type { AirportReport, NearbyFront } from '../../products/frames/airport-report';
import type { GustFrontArrival, Motion } from '../../products/types';
import { hourAndMinute, wholeDegrees } from '../../radar/format';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import { KM_PER_NMI, MS_PER_MINUTE } from '../../radar/units';

const COMPASS_POINTS = ['N', 'NE', 'E', 'SE', 'S', 'SW', 'W', 'NW'];

const windText = ({ directionDeg, speedKt }: Motion): string =>
  `${wholeDegrees(directionDeg)}° ${Math.round(speedKt)} kt`;

function shiftText({ windAhead, windBehind }: GustFrontArrival): string {
  if (!windBehind) return 'The wind shift cannot be measured.';
  return `Wind shifts ${windAhead ? `from ${windText(windAhead)} ` : ''}to ${windText(windBehind)}.`;
}

function outlookText({ front, arrival }: NearbyFront, timeMs: number): string {
  if (!front.confirmed) return 'Unconfirmed: its motion is not known yet.';
  if (!arrival) return 'No arrival is forecast.';
  const minutes = Math.round((arrival.timeMs - timeMs) / MS_PER_MINUTE);
  const wait = minutes > 0 ? `in ${minutes} min` : 'due now';
  return `Arrives ${hourAndMinute(arrival.timeMs)} UTC, ${wait}. ${shiftText(arrival)}`;
}

function placeText({ front, offset, arrival }: NearbyFront): string {
  const gainKt = arrival?.gainKt ?? front.gainKt;
  const side = COMPASS_POINTS[Math.round(azimuthOf(offset) / 45) % COMPASS_POINTS.length];
  const gain = gainKt === null ? 'unknown' : `${Math.round(gainKt)} kt`;
  return `${(rangeKmOf(offset) / KM_PER_NMI).toFixed(1)} nmi ${side}, gain ${gain}.`;
}

/** Why the lack of a front says nothing, or null. */
function doubtOf({ gustFronts, alerts, corridors }: AirportReport): string | null {
  if (!gustFronts.product) return gustFronts.reason;
  if (!alerts.product) return 'it is not known how much of the airport was seen';
  const isUnseen = corridors.some(
    ({ state }) => state.type === 'NO DATA' || ('place' in state && state.isPartlyUnseen),
  );
  return isUnseen ? 'part of the airport has too little velocity to show a front' : null;
}

export function FrontList({ report, timeMs }: { report: AirportReport; timeMs: number }): ReactElement {
  const { fronts, gustFronts } = report;
  const doubt = doubtOf(report);
  return (
    <section className="airport-fronts" aria-label="Gust fronts near the airport">
      <h3>Gust fronts</h3>
      {fronts.map((nearby) => (
        <p key={nearby.front.id}>
          <strong>GF{nearby.front.id}</strong> {placeText(nearby)} {outlookText(nearby, timeMs)}
        </p>
      ))}
      {doubt && <p className="airport-no-data">NO DATA: {doubt}.</p>}
      {!doubt && gustFronts.product && fronts.length === 0 && (
        <p className="muted">
          None found nearby. {Math.round(gustFronts.product.seenPercent)}% of the area searched had velocity.
        </p>
      )}
    </section>
  );
}
