// `airport=KORD` opens the Airport panel at that airport.
import type { Adaptation } from '../../products/adaptation/adaptation';
import { airportsWith } from '../../products/adaptation/runways';
import { airportsOfRadar } from '../../radar/airport';
import type { Panels } from '../view/panels';
import { refuse, type LinkParameters } from './values';

function readAirport(text: string): string {
  const id = text.trim().toUpperCase();
  if (!/^[A-Z\d]{3,4}$/.test(id)) throw refuse(text, 'an airport identifier such as KORD');
  return id;
}

/** Returns what could not be read. */
export function openLinkedAirport(link: LinkParameters, panels: Panels): string[] {
  try {
    const id = link.read('airport', readAirport);
    if (id !== undefined) panels.showAirport(id);
    return [];
  } catch (error) {
    return [(error as Error).message];
  }
}

export function airportParameter(panels: Panels, siteId: string | null, { runways }: Adaptation): { airport?: string } {
  if (panels.docked.getState() !== 'airport' || siteId === null) return {};
  const airports = airportsOfRadar(siteId, airportsWith(runways));
  const shown = airports.find(({ id }) => id === panels.airport.getState()) ?? airports.at(0);
  return shown ? { airport: shown.id } : {};
}
