import type { ByteStream } from '../formats/bytes';
import { decodeLevel2 } from '../formats/level2/decode';
import type { RecordUnpacker } from '../formats/level2/record';
import { MAX_WARNINGS_PER_INPUT } from '../formats/limits';
import { UnknownSiteError } from '../formats/site-hints';
import type { ProductGenerator } from '../products/generator/generator';
import { describeError } from '../radar/errors';
import type { Site } from '../radar/site';
import type { Input } from '../sources/source';
import type { InputProblem } from './problem';

export interface FeedOptions {
  generator: Pick<ProductGenerator, 'addScan' | 'addProduct' | 'finishTilts'>;
  onProblem: (problem: InputProblem) => void;
  /** The radar to assume for a file that names none, or the position of an unlisted one. */
  site?: Site;
  /** Aborting ends the volume where it stands, as if the input had broken off. */
  signal?: AbortSignal;
  /** Awaited after each cut and each input, so that the thread can do its other work. */
  betweenSteps?: () => Promise<void> | void;
  /** For unpacking on other threads. Not part of the library's promise. */
  unpacker?: RecordUnpacker;
}

type Warn = (cause: string) => void;

async function feedLevel2(name: string, bytes: ByteStream, options: FeedOptions, warn: Warn): Promise<void> {
  const { generator, unpacker, signal, site } = options;
  // Held back until a volume starts. If none does, only the error is reported.
  let early: string[] | null = [];
  for await (const event of decodeLevel2(bytes, { name, site, unpacker, signal })) {
    if (event.type === 'warning') {
      if (early) early.push(event.message);
      else if (!signal?.aborted) warn(event.message);
      continue;
    }
    early?.forEach(warn);
    early = null;
    generator.addScan(event);
    await options.betweenSteps?.();
  }
}

async function feedLevel3(name: string, bytes: Uint8Array, options: FeedOptions, warn: Warn): Promise<void> {
  const entries = (await import('../formats/level3/read')).readLevel3(bytes, name, options.site);
  const hasProduct = entries.some((entry) => entry.product);
  for (const { product, error, warnings } of entries) {
    warnings.forEach(warn);
    if (product) options.generator.addProduct(product);
    if (error && hasProduct) warn(error);
  }
  if (!hasProduct) throw entries[0]?.unknownSite ?? new Error(entries[0]?.error ?? 'it holds no Level III product');
}

async function feedInput(input: Exclude<Input, { kind: 'pause' }>, options: FeedOptions): Promise<void> {
  const { name } = input;
  const paths = input.kind === 'level2' ? input.paths : undefined;
  const report = (kind: InputProblem['kind'], cause: string, siteId?: string): void =>
    options.onProblem({ kind, message: `${name}: ${cause}`, name, cause, siteId, paths });
  if (input.kind === 'unreadable') return report('error', input.cause);

  let warningCount = 0;
  const warn: Warn = (cause) => {
    if (++warningCount <= MAX_WARNINGS_PER_INPUT) report('warning', cause);
  };
  try {
    if (input.kind === 'level2') await feedLevel2(name, input.bytes, options, warn);
    else await feedLevel3(name, input.bytes, options, warn);
  } catch (error) {
    if (options.signal?.aborted) return;
    if (error instanceof UnknownSiteError) report('unknown-site', error.message, error.siteId);
    else report('error', describeError(error));
  }
  if (warningCount > MAX_WARNINGS_PER_INPUT)
    report('warning', `and ${warningCount - MAX_WARNINGS_PER_INPUT} more warnings`);
}

/** Runs inputs through a generator as their bytes arrive. One that cannot be read is reported, and the rest go on. */
export async function feedGenerator(
  inputs: AsyncIterable<Input> | Iterable<Input>,
  options: FeedOptions,
): Promise<void> {
  try {
    for await (const input of inputs) {
      if (input.kind === 'pause') options.generator.finishTilts();
      else await feedInput(input, options);
      await options.betweenSteps?.();
      if (options.signal?.aborted) break;
    }
  } finally {
    options.generator.finishTilts();
  }
}
