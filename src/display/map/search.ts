import type { Position } from '../../radar/geometry';
import type { Basemap } from '../maps/map-data';

const MOST_RESULTS = 7;

export interface FoundPlace {
  name: string;
  position: Position;
  isAirport: boolean;
}

/** Without accents, capitals or punctuation, so that "ohare" finds O'Hare and "st louis" finds St. Louis. */
const plain = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[-/]/g, ' ')
    .replace(/[^a-z\d ]/g, '')
    .replace(/\bsaint\b/g, 'st')
    .replace(/ +/g, ' ')
    .trim();

/** Whole names and codes first, then those that start with the text, then those with a word that does. */
export function searchPlaces({ cities, airports }: Basemap, text: string): FoundPlace[] {
  const wanted = plain(text);
  if (wanted === '') return [];
  const rankOf = (name: string): number =>
    name === wanted ? 0 : name.startsWith(wanted) ? 1 : name.includes(` ${wanted}`) ? 2 : Infinity;
  const ranked = [
    ...cities.map(({ name, position }) => ({ name, position, isAirport: false, rank: rankOf(plain(name)) })),
    ...airports.map(({ code, name, position }) => {
      // The ICAO code is the FAA's with one letter before it.
      const isCode = [plain(code), `k${plain(code)}`, `p${plain(code)}`].includes(wanted);
      return { name: `${code} ${name}`, position, isAirport: true, rank: isCode ? -1 : rankOf(plain(name)) };
    }),
  ];
  return ranked
    .filter(({ rank }) => rank < Infinity)
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_RESULTS);
}
