// Each open workstation has a number, to which its name and its inbox belong. Keys and locks call it "seat".
import type { BrowserStorage } from '../base/environment';

const TAB_KEY = 'tdwr-workstation.seat.v1';
/** On a reload, the old page may hold the lock a moment longer. */
const RELOAD_WAIT_MS = 1500;

function formerNumber({ tab }: BrowserStorage): number | null {
  try {
    const number = Number(tab.get(TAB_KEY));
    return Number.isInteger(number) && number > 0 ? number : null;
  } catch {
    return null;
  }
}

/** The number that this tab had before a reload, else the lowest free one. */
export async function takeWorkstationNumber(storage: BrowserStorage, signal: AbortSignal): Promise<number> {
  const former = formerNumber(storage);
  const lock = (number: number, waitMs = 0): Promise<boolean> =>
    storage.lock(`tdwr-workstation.seat.${number}`, waitMs, signal);
  let number = 1;
  try {
    if (former && (await lock(former, RELOAD_WAIT_MS))) number = former;
    else while (!(await lock(number))) number++;
  } catch {
    // A page served over plain HTTP from another machine has no locks, so it takes a random number.
    number = former ?? 1000 + Math.floor(9000 * Math.random());
  }
  try {
    storage.tab.set(TAB_KEY, String(number));
  } catch {
    // A reload then takes the lowest free number.
  }
  return number;
}
