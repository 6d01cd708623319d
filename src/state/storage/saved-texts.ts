// Named texts in the browser's storage. A failure is reported to the user, and never stops the display.
import * as v from 'valibot';
import type { BrowserStorage } from '../base/environment';
import type { Status } from '../status/status';

export const KEY_PREFIX = 'tdwr-workstation.';
/** Of every stored format. */
export const FORMAT_VERSION = 1;

export interface SavedText {
  read: () => string | null;
  write: (text: string) => void;
  remove: () => void;
  /** Copies a text that could not be read to another key, before anything overwrites it. */
  setAside: (text: string, cause: string) => void;
}

export interface SavedTexts {
  /** `description` is plural or a mass noun: "display settings", "adaptation data". */
  open: (name: string, description: string) => SavedText;
  names: () => string[];
  /** Reports the names that other tabs write. */
  onChange: (listener: (name: string) => void) => void;
}

export const between = (lowest: number, highest: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(lowest), v.maxValue(highest));

/** Reads JSON with a `version` field. Throws with the cause. */
export function parseSaved<Value>(text: string, schema: v.GenericSchema<unknown, Value>): Value {
  const file: unknown = JSON.parse(text);
  if (v.is(v.object({ version: v.unknown() }), file) && file.version !== FORMAT_VERSION)
    throw new Error(`the format has version ${String(file.version)}, and this release reads ${FORMAT_VERSION}`);
  const { success, output } = v.safeParse(schema, file);
  if (!success) throw new Error('the format is not the expected one');
  return output;
}

export function createSavedTexts(storage: BrowserStorage, status: Status, signal: AbortSignal): SavedTexts {
  const { shared } = storage;

  function open(name: string, description: string): SavedText {
    const key = KEY_PREFIX + name;
    let hasWarned = false;
    function attempt<Value>(access: () => Value): Value | null {
      try {
        return access();
      } catch (error) {
        const text = `The ${description} cannot be saved in this browser (${(error as Error).message}), and will last only until the page is closed.`;
        if (!hasWarned) status.notify('warning', text);
        hasWarned = true;
        return null;
      }
    }
    return {
      read: () => attempt(() => shared.get(key)),
      write: (text) =>
        attempt(() => {
          shared.set(key, text);
          hasWarned = false;
        }),
      remove: () => attempt(() => shared.remove(key)),
      setAside(text, cause) {
        let outcome = `A copy is kept in the browser's storage as ${key}.unreadable.`;
        try {
          shared.set(`${key}.unreadable`, text);
        } catch {
          outcome = 'There was no room to keep a copy.';
        }
        const problem = `The saved ${description} could not all be read (${cause}), so defaults are used.`;
        status.notify('warning', `${problem} ${outcome}`);
      },
    };
  }

  const namesOf = (key: string): string[] => (key.startsWith(KEY_PREFIX) ? [key.slice(KEY_PREFIX.length)] : []);
  return {
    open,
    names() {
      try {
        return shared.keys().flatMap(namesOf);
      } catch {
        // Forbidden storage is reported when a text is read or written.
        return [];
      }
    },
    onChange: (listener) => storage.onChange((key) => namesOf(key).forEach((name) => listener(name)), signal),
  };
}
