import { adaptationFaults, DEFAULT_ADAPTATION, type Adaptation } from '../products/adaptation/adaptation';
import { failureKey, isBaseProduct, productKey } from '../products/catalogue';
import { ProductGenerator, type Changes } from '../products/generator/generator';
import { isPoorerCopy } from '../products/scan/copies';
import { describeFailure } from '../products/scan/failure';
import type { Product, ProductFailure } from '../products/types';
import type { Site } from '../radar/site';
import { fileInputs } from '../sources/files/file-source';
import { fileInMemory, type SourceFile } from '../sources/files/source-file';
import { feedGenerator } from './feed-generator';
import type { Problem } from './problem';

/** Level II, one of its real-time chunks, Level III, or a tar or zip archive of them. It may be compressed. */
export interface RadarFile {
  /** Its name or path, for messages. It also gives the radar of an old file that names none. */
  name: string;
  bytes: Uint8Array | ArrayBuffer;
}

export interface GenerateOptions {
  adaptation?: Adaptation;
  /** The radar to assume for a file that names none, or the position of an unlisted one. */
  site?: Site;
  /** Hears of every problem before the first product is given. With it, no problem is thrown. */
  onProblem?: (problem: Problem) => void;
}

function fileOf(input: RadarFile, index: number): SourceFile {
  const { name, bytes }: Partial<RadarFile> = input ?? {};
  if (typeof name === 'string' && ArrayBuffer.isView(bytes))
    return fileInMemory(name, new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (typeof name === 'string' && bytes instanceof ArrayBuffer) return fileInMemory(name, new Uint8Array(bytes));
  throw new TypeError(`Input ${index + 1} must be { name, bytes }: a string, and a Uint8Array or an ArrayBuffer`);
}

async function finalEditions(
  files: readonly SourceFile[],
  adaptation: Adaptation,
  site: Site | undefined,
): Promise<{ products: Product[]; problems: Problem[] }> {
  const products = new Map<string, Product>();
  const failures = new Map<string, ProductFailure>();
  const problems: Problem[] = [];

  function onChanges(changes: Changes): void {
    for (const key of changes.withdrawn) for (const held of [products, failures]) held.delete(key);
    for (const failure of changes.failures) failures.set(failureKey(failure), failure);
    for (const product of changes.products)
      if (!(isBaseProduct(product) && product.filling)) products.set(productKey(product), product);
  }

  const generator = new ProductGenerator({ adaptation, keepsGates: false, onChanges });
  await feedGenerator(fileInputs(files), {
    generator: {
      addScan: (event) => generator.addScan(event),
      // The generator passes on every copy of a Level III product, so the better one is chosen here.
      addProduct(product) {
        const held = products.get(productKey(product));
        if (!held || !isPoorerCopy(product, held)) generator.addProduct(product);
      },
      finishTilts: () => generator.finishTilts(),
    },
    site,
    onProblem: (problem) => problems.push(problem),
  });
  for (const failure of failures.values())
    problems.push({ kind: 'failed', message: describeFailure(failure), failure });
  const sorted = [...products].sort(([keyA, a], [keyB, b]) => a.timeMs - b.timeMs || (keyA < keyB ? -1 : 1));
  return { products: sorted.map(([, product]) => product), problems };
}

function throwUnlessWarnings(problems: readonly Problem[]): void {
  const messages = problems.filter(({ kind }) => kind !== 'warning').map(({ message }) => message);
  if (messages.length > 0) throw new Error(messages.join('\n'));
}

/**
 * Gives every product of some files: each once, in its final edition, in time order. The files may come in any order
 * and from any number of radars. All are read before the first product is given, since a later one can change it.
 *
 * Without `onProblem`, an unreadable input or a failed product throws when the loop ends, even if it is left early.
 */
export async function* generateProducts(
  inputs: Iterable<RadarFile> | AsyncIterable<RadarFile>,
  { adaptation = DEFAULT_ADAPTATION, site, onProblem }: GenerateOptions = {},
): AsyncGenerator<Product, void, undefined> {
  const faults = adaptationFaults(adaptation);
  if (faults.length > 0) throw new Error(`The adaptation data is not valid: ${faults.join('; ')}`);
  const files: SourceFile[] = [];
  for await (const input of inputs) files.push(fileOf(input, files.length));

  const { products, problems } = await finalEditions(files, adaptation, site);
  for (const problem of problems) onProblem?.(problem);
  try {
    yield* products;
  } finally {
    if (!onProblem) throwUnlessWarnings(problems);
  }
}
