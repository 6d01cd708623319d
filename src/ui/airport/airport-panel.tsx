import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { airportsWith } from '../../products/adaptation/runways';
import { airportReport, type AirportReport } from '../../products/frames/airport-report';
import { AVIATION_NOTICE } from '../../products/tables/microburst-tables';
import { airportsOfRadar } from '../../radar/airport';
import { clockTime, isoDate } from '../../radar/format';
import { SIMULATED_SITE_ID } from '../../radar/site';
import { airportMoment } from '../../state/view/airport-moment';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { AlertTable } from './alert-table';
import { FrontList } from './front-list';
import { RunwayDiagram } from './runway-diagram';
import './airport.css';

const TICK_MS = 1000;
/** Holds every corridor, with room to see what is coming. */
const AIRPORT_RANGE_KM = 14;

/** Ages must go on growing when nothing arrives. */
function useClockMs(): number {
  const { timers } = useWorkstation();
  const [clockMs, setClockMs] = useState(timers.nowMs);
  useEffect(() => timers.every(TICK_MS, () => setClockMs(timers.nowMs())), [timers]);
  return clockMs;
}

/** The list says each airport's worst state, so that an alert at one is seen while another is shown. */
function optionText({ airport, corridors: [{ state }] }: AirportReport): string {
  return state.type === 'CLEAR' ? airport.id : `${airport.id}: ${state.type}`;
}

function Report({ report, timeMs }: { report: AirportReport; timeMs: number }): ReactElement {
  const { alerts, airport } = report;
  return (
    <>
      {alerts.product ? (
        <p className="muted">
          {alerts.product.site.id} scan of {isoDate(alerts.product.timeMs)} {clockTime(alerts.product.timeMs)} UTC
          {alerts.product.incomplete && <strong className="warning"> INCOMPLETE</strong>}
        </p>
      ) : (
        <p className="airport-no-data">
          NO DATA for {airport.id}: {alerts.reason}.
        </p>
      )}
      <AlertTable report={report} />
      <RunwayDiagram report={report} />
      <FrontList report={report} timeMs={timeMs} />
    </>
  );
}

export function AirportPanel({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const { panels, settings, view } = workstation;
  const { picture, provenance, products } = useStore(workstation.shown);
  const { runways, runwayAlerts } = useStore(settings.adaptation);
  const chosenId = useStore(panels.airport);
  useStore(settings.routine);
  const moment = airportMoment(workstation, useClockMs());
  const { siteId } = picture;
  const airports = useMemo(() => (siteId ? airportsOfRadar(siteId, airportsWith(runways)) : []), [siteId, runways]);
  const reports = airports.map((airport) => airportReport(airport, moment, runwayAlerts.halfWidthNmi));
  const report = reports.find(({ airport }) => airport.id === chosenId) ?? reports.at(0);
  const origin = siteId === SIMULATED_SITE_ID ? 'SIMULATED' : provenance;

  return (
    <Dialog title="Airport" widthPx={360} onClose={onClose}>
      {report && (
        <div className="row wrap">
          <Select
            isBare
            label="Airport shown"
            value={report.airport.id}
            options={reports.map((each) => [each.airport.id, optionText(each)])}
            onChange={panels.showAirport}
          />
          <button
            type="button"
            disabled={products.length === 0}
            onClick={() => view.moveCamera({ centre: report.centre, rangeKm: AIRPORT_RANGE_KM })}
          >
            Zoom to airport
          </button>
          <strong className={origin === 'LIVE' ? 'muted' : 'warning'}>{origin}</strong>
        </div>
      )}
      <p className="warning airport-notice">{AVIATION_NOTICE}</p>
      {report && chosenId !== null && chosenId !== report.airport.id && (
        <p className="warning">
          {siteId} does not serve {chosenId}. This is {report.airport.id}.
        </p>
      )}
      {report ? (
        <Report report={report} timeMs={moment.nowMs ?? moment.timeMs} />
      ) : (
        <p className="airport-no-data">
          NO DATA: {siteId ? `no runways are listed for ${siteId}` : 'no radar is shown'}. Runway alerts need a TDWR.
        </p>
      )}
    </Dialog>
  );
}
