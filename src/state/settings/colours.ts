// The colour tables that the user has imported, which all tabs share, and the colours in use.
import * as v from 'valibot';
import { shallow } from 'zustand/vanilla/shallow';
import { createStore } from 'zustand/vanilla';
import type { ColourScale } from '../../products/colours/colour-scale';
import type { ColourChoice } from '../../products/colours/palette';
import { BUILT_IN_SCALES } from '../../products/colours/scales';
import type { ImportedScale } from '../../products/colours/imported-scale';
import { byMoment } from '../../radar/moments';
import { readOnly, type ReadonlyStore } from '../base/store';
import { between, FORMAT_VERSION, parseSaved, type SavedTexts } from '../storage/saved-texts';
import type { DisplaySettings } from './fields';

const NAME = 'colour-tables';
const MAX_COLOUR_TABLES = 30;

const COLOUR = v.pipe(v.array(between(0, 255)), v.length(4));
const STOP = v.object({ value: v.number(), colour: COLOUR, endColour: v.nullish(COLOUR) });
const TABLE = v.object({
  abbreviation: v.picklist(Object.keys(BUILT_IN_SCALES)),
  scale: v.object({ name: v.string(), rangeFolded: COLOUR, stops: v.pipe(v.array(STOP), v.nonEmpty()) }),
});
const FILE = v.object({ version: v.number(), tables: v.array(v.unknown()) });

type Moment = ImportedScale['abbreviation'];

export interface ColourTables extends ReadonlyStore<readonly ImportedScale[]> {
  /** Returns the name that it is kept under. A different table of the same name is never replaced. */
  add: (table: ImportedScale) => string;
  remove: (name: string) => void;
  /** The built-in scales, then the imported ones. */
  scalesFor: (abbreviation: Moment) => readonly ColourScale[];
}

export function createColourTables(saved: SavedTexts): ColourTables {
  const stored = saved.open(NAME, 'colour tables');

  function parse(text: string | null): readonly ImportedScale[] {
    if (text === null) return [];
    try {
      const { tables } = parseSaved(text, FILE);
      const valid = tables.filter((table): table is ImportedScale => v.is(TABLE, table));
      if (valid.length < tables.length) stored.setAside(text, 'a table is damaged');
      return valid;
    } catch (error) {
      stored.setAside(text, (error as Error).message);
      return [];
    }
  }

  let knownText = stored.read();
  const store = createStore(() => parse(knownText));

  /** Every change starts from what is saved now, so that it keeps what another tab has added. */
  function currentTables(): readonly ImportedScale[] {
    const text = stored.read();
    if (text !== knownText) store.setState(parse((knownText = text)), true);
    return store.getState();
  }
  saved.onChange((name) => name === NAME && currentTables());

  function save(tables: readonly ImportedScale[]): void {
    stored.write(JSON.stringify({ version: FORMAT_VERSION, tables }));
    knownText = stored.read();
    store.setState(tables, true);
  }

  function add({ abbreviation, scale }: ImportedScale): string {
    const tables = currentTables();
    const builtIn = BUILT_IN_SCALES[abbreviation].map((own) => ({ abbreviation, scale: own }));
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? scale.name : `${scale.name} (${copy})`;
      const table = { abbreviation, scale: { ...scale, name } };
      const sameName = [...builtIn, ...tables].find((other) => other.scale.name === name);
      if (sameName && JSON.stringify(sameName) === JSON.stringify(table)) return name;
      if (sameName) continue;
      if (tables.length >= MAX_COLOUR_TABLES)
        throw new Error(`${scale.name}: ${MAX_COLOUR_TABLES} colour tables are kept already; remove one first`);
      save([...tables, table]);
      return name;
    }
  }

  return {
    ...readOnly(store),
    add,
    remove: (name) => save(currentTables().filter(({ scale }) => scale.name !== name)),
    scalesFor: (abbreviation) => [
      ...BUILT_IN_SCALES[abbreviation],
      ...store.getState().flatMap((table) => (table.abbreviation === abbreviation ? table.scale : [])),
    ],
  };
}

/** Its state is replaced only when one of the colours changes. */
export function createColours(
  display: ReadonlyStore<DisplaySettings>,
  tables: ColourTables,
): ReadonlyStore<ColourChoice> {
  const find = (abbreviation: Moment, name: string): ColourScale =>
    tables.scalesFor(abbreviation).find((scale) => scale.name === name) ?? BUILT_IN_SCALES[abbreviation][0];
  function choose(): ColourChoice {
    const chosen = display.getState();
    return { ...byMoment((row) => find(row.abbreviation, chosen[row.coloursSetting])), levels: chosen.levelColours };
  }
  const store = createStore(choose);
  for (const source of [display, tables])
    source.subscribe(() => shallow(choose(), store.getState()) || store.setState(choose(), true));
  return readOnly(store);
}
