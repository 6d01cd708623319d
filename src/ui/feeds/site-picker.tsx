import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { findSite, SITES, type ListedSite } from '../../radar/site';
import { feedIdsOf } from '../../radar/source-request';
import { useWorkstation } from '../kit/context';
import { SiteMap } from './site-map';

const plain = (text: string): string => text.toLowerCase().replace(/['’.]/g, '');

/** Every word must begin one of the radar's: its identifiers, with or without their first letter, city or state. */
function searchSites(query: string): ListedSite[] {
  const wordsOf = (text: string): string[] => plain(text).match(/[a-z0-9]+/g) ?? [];
  const wanted = wordsOf(query);
  return SITES.filter(({ id, city, state }) => {
    const words = wordsOf(`${feedIdsOf(id).map((each) => `${each} ${each.slice(1)}`)} ${city} ${state}`);
    return wanted.every((start) => words.some((word) => word.startsWith(start)));
  });
}

const placeOf = ({ city, state }: ListedSite): string => (state ? `${city}, ${state}` : city);

interface SitePickerProps {
  siteId: string;
  onPick: (siteId: string) => void;
}

export function SitePicker({ siteId, onPick }: SitePickerProps): ReactElement {
  const { settings } = useWorkstation();
  const favourites = useStore(settings.sources, (settings) => settings.favourites);
  const [query, setQuery] = useState('');
  const found = searchSites(query);
  const others = found.filter(({ id }) => !favourites.includes(id));
  const groups = {
    Favourites: found.filter(({ id }) => favourites.includes(id)),
    TDWR: others.filter(({ kind }) => kind === 'tdwr'),
    'WSR-88D': others.filter(({ kind }) => kind === 'wsr88d'),
  };
  const site = findSite(siteId);
  const isFavourite = favourites.includes(siteId);

  const list = useRef<HTMLSelectElement>(null);
  // After a frame, since the dialog is not yet open when this first runs.
  useEffect(() => {
    requestAnimationFrame(() => list.current?.selectedOptions[0]?.scrollIntoView({ block: 'nearest' }));
  }, [siteId, isFavourite, query]);

  function search(text: string): void {
    setQuery(text);
    if (text.trim() === '') return;
    const matches = searchSites(text);
    onPick((matches.find(({ id }) => favourites.includes(id)) ?? matches[0])?.id ?? '');
  }
  function pickOnMap(id: string): void {
    if (!found.some((match) => match.id === id)) setQuery('');
    onPick(id);
  }
  const toggleFavourite = (): void =>
    settings.sources.change({
      favourites: isFavourite ? favourites.filter((id) => id !== siteId) : [...favourites, siteId],
    });

  return (
    <div className="site-picker">
      <div className="stack">
        <input
          type="search"
          aria-label="Search radars"
          placeholder="Identifier, city or state"
          data-autofocus
          value={query}
          onChange={(event) => search(event.target.value)}
        />
        <select
          ref={list}
          className="grow"
          aria-label="Radars"
          size={10}
          value={siteId}
          onChange={(event) => onPick(event.target.value)}
        >
          {/* Without it, the first radar would look chosen while none is. */}
          <option value="" disabled hidden={found.length > 0}>
            No radar matches
          </option>
          {Object.entries(groups)
            .filter(([, sites]) => sites.length > 0)
            .map(([name, sites]) => (
              <optgroup key={name} label={name}>
                {sites.map((listed) => (
                  <option key={listed.id} value={listed.id}>
                    {listed.id} · {placeOf(listed)}
                  </option>
                ))}
              </optgroup>
            ))}
        </select>
        <button type="button" aria-pressed={isFavourite} disabled={!site} onClick={toggleFavourite}>
          <span aria-hidden="true">{isFavourite ? '★' : '☆'}</span> Favourite
        </button>
      </div>
      <SiteMap siteId={siteId} offered={found} onPick={pickOnMap} />
    </div>
  );
}
