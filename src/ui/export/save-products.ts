// Each of these hands the user a file, and gives the words that report it.
import { tableCsv, toCsv } from '../../products/export/csv';
import { featuresGeoJson } from '../../products/export/geojson';
import { isIncomplete, markedName, timeInName, type ExportFile } from '../../products/export/naming';
import { stampOf, tablesOfProduct } from '../../products/export/records';
import type { Row, Table } from '../../products/export/rows';
import type { Product } from '../../products/types';
import type { PageWorkstation } from '../kit/context';
import { download } from '../kit/download';

/** Quick enough that packing one sweep does not hold up the page. */
const ZIP_LEVEL = 3;

export function saveFile({ status }: PageWorkstation, { name, content, type }: ExportFile): string {
  download(name, content as BlobPart, type);
  status.log('info', `Saved ${name}`);
  return `Saved ${name}`;
}

async function level3File({ jobs }: PageWorkstation, product: Product): Promise<ExportFile & { content: Uint8Array }> {
  try {
    const { name, bytes } = await jobs
      .workerFor()
      .call('writeLevel3', { ...product, incomplete: isIncomplete(product) });
    return { name: markedName(name, [product]), content: bytes, type: 'application/octet-stream' };
  } catch (error) {
    throw new Error(`${product.abbreviation} could not be written as Level III: ${(error as Error).message}`);
  }
}

export async function saveLevel3(workstation: PageWorkstation, product: Product): Promise<string> {
  return saveFile(workstation, await level3File(workstation, product));
}

export function saveTable(
  workstation: PageWorkstation,
  product: Product,
  table: Table = tablesOfProduct(product)[0],
): string {
  const { statusProducts, freshness } = workstation;
  const isOwnLog = statusProducts.getState().issued.some((issued) => issued === product);
  return saveFile(workstation, tableCsv(product, table, isOwnLog ? 'LOG' : freshness.provenanceOfProduct(product)));
}

export function saveFeatures(workstation: PageWorkstation, stem: string, products: readonly Product[]): string {
  return saveFile(workstation, featuresGeoJson(stem, products, workstation.freshness.provenanceOfProduct));
}

export const stemAt = ({ site, timeMs }: Product, subject: string): string =>
  `${site.id}_${subject}_${timeInName(timeMs)}`;

/** A product that cannot be written is named in the list of contents and in the report, and the rest are saved. */
export async function saveZip(
  workstation: PageWorkstation,
  stem: string,
  products: readonly Product[],
): Promise<string> {
  const { Zip, ZipDeflate, strToU8 } = await import('fflate');
  // Taken now, since the history may drop a product meanwhile.
  const contents: Row[] = products.map((product) => ({
    file: null,
    ...stampOf(product, workstation.freshness.provenanceOfProduct(product)),
  }));
  const parts: BlobPart[] = [];
  const zip = new Zip((error, part) => {
    if (error) throw error;
    parts.push(part as BlobPart);
  });
  const names = new Set<string>();
  function add(wanted: string, bytes: Uint8Array): string {
    const name = names.has(wanted) ? wanted.replace(/\.\w+$/, `_${names.size}$&`) : wanted;
    names.add(name);
    const entry = new ZipDeflate(name, { level: ZIP_LEVEL });
    zip.add(entry);
    entry.push(bytes, true);
    return name;
  }

  for (const [index, product] of products.entries()) {
    const file = await level3File(workstation, product).catch((error: Error) => error);
    if (file instanceof Error) contents[index].failure = file.message;
    else contents[index].file = add(file.name, file.content);
  }
  add('contents.csv', strToU8(toCsv(contents)));
  zip.end();
  const report = saveFile(workstation, {
    name: markedName(`${stem}.zip`, products),
    content: new Blob(parts),
    type: 'application/zip',
  });
  const failures = contents.filter(({ failure }) => failure);
  if (failures.length > 0)
    throw new Error(`${report}, but without ${failures.length} products. ${failures[0].failure}`);
  return report;
}
