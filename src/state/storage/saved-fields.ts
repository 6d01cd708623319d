import * as v from 'valibot';
import { createStore } from 'zustand/vanilla';
import { readOnly, type ReadonlyStore } from '../base/store';
import { FORMAT_VERSION, parseSaved, type SavedTexts } from './saved-texts';

export type SavedValues = Record<string, unknown>;

export interface SavedFieldsOptions<Fields> {
  name: string;
  description: string;
  defaults: Fields;
  /** For fields where having the default's type is not enough. */
  schemas?: { [Key in keyof Fields]?: v.GenericSchema };
  /** Brings values from an earlier release up to date, before they are checked or added to. */
  upgrade?: (values: SavedValues) => SavedValues;
}

export interface SavedFields<Fields> extends ReadonlyStore<Fields> {
  /** Changes and saves only these fields, so that two tabs keep each other's changes. */
  change: (patch: Partial<Fields>) => void;
  restoreDefaults: () => void;
}

const FILE = v.object({ version: v.number(), values: v.record(v.string(), v.unknown()) });

/** Settings saved as `{ version, values }`. Only what the user has changed is saved, and unknown fields are kept. */
export function createSavedFields<Fields extends object>(
  saved: SavedTexts,
  { name, description, defaults, schemas, upgrade = (values) => values }: SavedFieldsOptions<Fields>,
): SavedFields<Fields> {
  const stored = saved.open(name, description);
  let reportedText: string | null = null;

  function readValues(): { text: string | null; values: SavedValues } {
    const text = stored.read();
    try {
      return { text, values: upgrade(text === null ? {} : parseSaved(text, FILE).values) };
    } catch (error) {
      if (text !== reportedText) stored.setAside(text!, (error as Error).message);
      reportedText = text;
      return { text, values: upgrade({}) };
    }
  }

  const isOwn = ([key]: [string, unknown]): boolean => Object.hasOwn(defaults, key);
  function isValid([key, value]: [string, unknown]): boolean {
    const schema = schemas?.[key as keyof Fields];
    return schema ? v.is(schema, value) : typeof value === typeof defaults[key as keyof Fields];
  }

  const store = createStore<Fields>(() => {
    const { text, values } = readValues();
    const own = Object.entries(values).filter(isOwn);
    const invalidKeys = own.filter((entry) => !isValid(entry)).map(([key]) => key);
    if (invalidKeys.length > 0) stored.setAside(text!, `impossible ${invalidKeys.join(', ')}`);
    return { ...defaults, ...Object.fromEntries(own.filter(isValid)) };
  });
  const write = (values: SavedValues): void => stored.write(JSON.stringify({ version: FORMAT_VERSION, values }));

  return {
    ...readOnly(store),
    change(patch) {
      store.setState(patch);
      write({ ...readValues().values, ...patch });
    },
    restoreDefaults() {
      store.setState(defaults, true);
      write(Object.fromEntries(Object.entries(readValues().values).filter((entry) => !isOwn(entry))));
    },
  };
}
