import type { ByteStream } from '../formats/bytes';
import { decodeLevel2 } from '../formats/level2/decode';
import type { RecordUnpacker } from '../formats/level2/record';
import { MAX_WARNINGS_PER_INPUT } from '../formats/limits';
import { UnknownSiteError } from '../formats/site-hints';
import type { ProductGenerator } from '../products/generator/generator';
import { describeError } from '../radar/errors';
import type { ScanEvent } from '../radar/scan-event';
import type { Site } from '../radar/site';
import type { Input } from '../sources/source';

export interface IngestOptions {
  generator: Pick<ProductGenerator, 'addScan' | 'addProduct' | 'finishTilts'>;
  unpacker: RecordUnpacker;
  signal: AbortSignal;
  /** The radar to assume for a file that names none, or the position of an unlisted one. */
  site?: Site;
  /** `warning`: part of it could be read. `unknown-site`: all of it could, given its radar, which `siteId` may name. */
  onFault: (kind: 'warning' | 'error' | 'unknown-site', name: string, cause: string, siteId?: string) => void;
  onScan?: (event: ScanEvent) => void;
  /** Awaited between steps, so that a thread can attend to its messages. */
  breathe?: () => Promise<void> | void;
}

/** Passes on an input's first warnings and counts the rest. */
function limitWarnings(
  name: string,
  { onFault }: IngestOptions,
): { warn: (cause: string) => void; finish: () => void } {
  let count = 0;
  return {
    warn(cause) {
      if (++count <= MAX_WARNINGS_PER_INPUT) onFault('warning', name, cause);
    },
    finish() {
      if (count > MAX_WARNINGS_PER_INPUT)
        onFault('warning', name, `and ${count - MAX_WARNINGS_PER_INPUT} more warnings`);
    },
  };
}

async function ingestLevel2(name: string, bytes: ByteStream, options: IngestOptions): Promise<void> {
  const { generator, unpacker, signal, site } = options;
  const warnings = limitWarnings(name, options);
  // Held back until a volume starts: if none does, the error says it all.
  let early: string[] | null = [];
  for await (const event of decodeLevel2(bytes, { name, site, unpacker, signal })) {
    if (event.type === 'warning') {
      if (early) early.push(event.message);
      else if (!signal.aborted) warnings.warn(event.message);
      continue;
    }
    early?.forEach(warnings.warn);
    early = null;
    options.onScan?.(event);
    generator.addScan(event);
    await options.breathe?.();
  }
  warnings.finish();
}

async function ingestLevel3(name: string, bytes: Uint8Array, options: IngestOptions): Promise<void> {
  const entries = (await import('../formats/level3/read')).readLevel3(bytes, name, options.site);
  const warnings = limitWarnings(name, options);
  const hasProduct = entries.some((entry) => entry.product);
  for (const { product, error, warnings: causes } of entries) {
    causes.forEach(warnings.warn);
    if (product) options.generator.addProduct(product);
    if (error && hasProduct) warnings.warn(error);
  }
  warnings.finish();
  if (!hasProduct) throw entries[0]?.unknownSite ?? new Error(entries[0]?.error ?? 'it holds no Level III product');
}

/** Runs a source's inputs through the generator. One that cannot be read is reported, and the rest go on. */
export async function ingest(inputs: AsyncIterable<Input>, options: IngestOptions): Promise<void> {
  try {
    for await (const input of inputs) {
      if (input.kind === 'pause') options.generator.finishTilts();
      else if (input.kind === 'unreadable') options.onFault('error', input.name, input.cause);
      else {
        try {
          if (input.kind === 'level2') await ingestLevel2(input.name, input.bytes, options);
          else await ingestLevel3(input.name, input.bytes, options);
        } catch (error) {
          if (options.signal.aborted) break;
          if (error instanceof UnknownSiteError)
            options.onFault('unknown-site', input.name, error.message, error.siteId);
          else options.onFault('error', input.name, describeError(error));
        }
      }
      await options.breathe?.();
      if (options.signal.aborted) break;
    }
  } finally {
    options.generator.finishTilts();
  }
}
