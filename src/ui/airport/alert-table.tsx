import type { ReactElement } from 'react';
import type { AirportReport } from '../../products/frames/airport-report';
import type { RunwayCorridor } from '../../products/types';
import { ageText } from '../../radar/format';

function remarksOn({ state }: RunwayCorridor): string {
  if (state.type === 'CLEAR') return '';
  if (state.type === 'NO DATA') return state.cause;
  return [!state.isConfirmed && 'unconfirmed', state.isPartlyUnseen && 'partly unseen'].filter(Boolean).join(', ');
}

export function AlertTable({ report: { alerts, corridors } }: { report: AirportReport }): ReactElement {
  const listed = corridors.filter(({ state }) => state.type !== 'CLEAR');
  const clearCount = corridors.length - listed.length;
  return (
    <div className="runway-alerts" role="group" aria-label="List of alerts" tabIndex={0}>
      <table className="data-table">
        <caption>Runway alerts</caption>
        <thead>
          <tr>
            <th scope="col">Alert</th>
            <th scope="col">Age</th>
            <th scope="col">Remarks</th>
          </tr>
        </thead>
        <tbody>
          {listed.map((corridor) => (
            <tr key={`${corridor.runway} ${corridor.operation}`} data-state={corridor.state.type}>
              <th scope="row">{corridor.text}</th>
              <td>{alerts.product && ageText(alerts.ageMs)}</td>
              <td>{alerts.product ? remarksOn(corridor) : 'no usable scan'}</td>
            </tr>
          ))}
          {clearCount > 0 && (
            <tr>
              <td colSpan={3} className="muted">
                No alert in {clearCount} of {corridors.length} corridors
                {alerts.product && `, seen ${ageText(alerts.ageMs)} ago`}
              </td>
            </tr>
          )}
        </tbody>
      </table>
    </div>
  );
}
