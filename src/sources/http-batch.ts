import { describeError } from '../radar/errors';
import { faultKindOf, type Connection } from './http';

export type Outcome<Item, Value> = { item: Item; value: Value } | { item: Item; error: unknown };

const RETRY_WAITS_MS = [1000, 3000, 9000];
const MAX_FAILURES_IN_A_ROW = 3;

/** Works on up to `concurrency` items at once, and gives the outcomes in the items' order. */
export async function* inOrder<Item, Value>(
  items: readonly Item[],
  concurrency: number,
  work: (item: Item) => Promise<Value>,
): AsyncGenerator<Outcome<Item, Value>> {
  const start = (item: Item): Promise<Outcome<Item, Value>> =>
    work(item).then(
      (value) => ({ item, value }),
      (error: unknown) => ({ item, error }),
    );
  const inProgress = items.slice(0, concurrency).map(start);
  for (let next = concurrency; inProgress.length > 0; next++) {
    const outcome = await inProgress.shift()!;
    if (next < items.length) inProgress.push(start(items[next]));
    yield outcome;
  }
}

/** Returns every item's value, or throws the first error after the work in progress has ended. */
export async function allOf<Item, Value>(
  items: readonly Item[],
  concurrency: number,
  work: (item: Item) => Promise<Value>,
): Promise<Value[]> {
  const values: Value[] = [];
  const errors: unknown[] = [];
  const workUnlessFailed = (item: Item): Promise<Value> => (errors.length > 0 ? Promise.reject(errors[0]) : work(item));
  for await (const outcome of inOrder(items, concurrency, workUnlessFailed)) {
    if ('error' in outcome) errors.push(outcome.error);
    else values.push(outcome.value);
  }
  if (errors.length > 0) throw errors[0];
  return values;
}

/** Retries a temporary fault a few times and then throws, because the user is waiting. */
export async function withRetries<Value>({ clock, signal }: Connection, work: () => Promise<Value>): Promise<Value> {
  for (const waitMs of RETRY_WAITS_MS) {
    try {
      return await work();
    } catch (error) {
      if (faultKindOf(error) !== 'temporary') throw error;
    }
    await clock.sleep(waitMs, signal);
  }
  return work();
}

/** Reports a file that fails and continues, but throws when the server fails several in a row. */
export async function* downloadEach<Item>(
  items: readonly Item[],
  concurrency: number,
  connection: Connection,
  fetchItem: (item: Item) => Promise<Uint8Array>,
): AsyncGenerator<Outcome<Item, Uint8Array>> {
  let failuresInARow = 0;
  for await (const outcome of inOrder(items, concurrency, (item) => withRetries(connection, () => fetchItem(item)))) {
    connection.signal.throwIfAborted();
    const error = 'error' in outcome ? outcome.error : null;
    failuresInARow = faultKindOf(error) === 'temporary' ? failuresInARow + 1 : 0;
    if (failuresInARow === MAX_FAILURES_IN_A_ROW) throw error;
    yield outcome;
  }
}

export const unreadable = (name: string, error: unknown): { kind: 'unreadable'; name: string; cause: string } => ({
  kind: 'unreadable',
  name,
  cause: describeError(error),
});
