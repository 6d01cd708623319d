import { useId, useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { searchPlaces, type FoundPlace } from '../../display/map/search';
import { wholeDegrees } from '../../radar/format';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import { KM_PER_NMI } from '../../radar/units';
import { activeSiteIdOf } from '../../state/view/view-state';
import { useWorkstation } from '../kit/context';
import { moveCamera } from '../screen/navigation';
import { currentView } from '../screen/screen-model';
import { SEARCH_ID } from './feature';

/** The view closes in to this range, unless it is already closer. */
const RANGE_KM = { town: 30, airport: 12 };

export function PlaceSearch(): ReactElement {
  const workstation = useWorkstation();
  const listId = useId();
  const siteId = useStore(workstation.view, activeSiteIdOf);
  const basemap = useStore(workstation.basemap, (basemaps) => basemaps.get(siteId ?? ''));
  const [text, setText] = useState('');
  const [chosen, setChosen] = useState(0);
  const found = useMemo(() => (basemap ? searchPlaces(basemap, text) : []), [basemap, text]);

  function goTo({ position, isAirport }: FoundPlace): void {
    const rangeKm = Math.min(currentView(workstation).rangeKm, isAirport ? RANGE_KM.airport : RANGE_KM.town);
    moveCamera(workstation, { centre: position, rangeKm });
    workstation.cursor.moveToCentre();
    document.getElementById(SEARCH_ID)?.blur();
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && found.length > 0) setChosen((chosen + step + found.length) % found.length);
    else if (event.key === 'Enter' && found[chosen]) goTo(found[chosen]);
    else if (event.key === 'Escape') event.currentTarget.blur();
    else return;
    event.preventDefault();
  }

  return (
    <div className="map-search">
      <input
        id={SEARCH_ID}
        type="search"
        role="combobox"
        aria-label="Search for a town or airport"
        placeholder="Town or airport"
        title="Search for a town or airport (/)"
        autoComplete="off"
        aria-expanded={found.length > 0}
        aria-controls={listId}
        aria-activedescendant={found[chosen] && `${listId}-${chosen}`}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setChosen(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setText('')}
      />
      <ul id={listId} role="listbox" aria-label="Places found" hidden={found.length === 0}>
        {found.map((place, index) => (
          <li
            key={index}
            id={`${listId}-${index}`}
            role="option"
            aria-selected={index === chosen}
            // The box must keep the focus until the click.
            onMouseDown={(event) => event.preventDefault()}
            onClick={() => goTo(place)}
          >
            <span className="grow">{`${place.name} `}</span>
            <span className="muted">
              {wholeDegrees(azimuthOf(place.position))}°/{Math.round(rangeKmOf(place.position) / KM_PER_NMI)} nmi
            </span>
          </li>
        ))}
      </ul>
      {text.trim() !== '' && found.length === 0 && (
        <p role="status">{basemap ? `No such town or airport near ${siteId}` : 'No map is loaded yet'}</p>
      )}
    </div>
  );
}
