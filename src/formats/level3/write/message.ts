import { partialTiltCount } from '../../../products/scan/copies';
import type { Product, TextPage } from '../../../products/types';
import { isSimulated } from '../../../radar/site';
import { METRES_PER_FOOT, MS_PER_DAY } from '../../../radar/units';
import { joinBytes } from '../../bytes';
import { BLOCK, TABULAR_CODES } from '../codes';
import { MODES } from '../decode/stamp';
import { GENERATED_FLAG, NOTE_MARK, NOTE_VERSION, OWN_SOURCE_ID, SIMULATED_FLAG, type Note } from '../note';
import { DESCRIPTION_BYTES } from '../wire/message';
import { DIVIDER, evenText, halfwords, split, textBytes, words } from './fields';

/** What a product's encoder gives. */
export interface Contents {
  /** The code on the wire. */
  code: number;
  /** The product-dependent halfwords, by the ICD's numbering. */
  halfwords?: Record<number, number>;
  /** For halfwords 21-23, where that is not the product's own time. */
  volumeTimeMs?: number;
  layers?: Uint8Array[];
  /** The packets of each page of the attribute table. */
  graphicPages?: Uint8Array[];
  tabularPages?: TextPage[];
  /** The pages are all there is, with no block around them (ICD 2620001 Figure 3-16), bar the trends after them. */
  standsAlone?: boolean;
  trends?: Uint8Array;
  note?: Note;
}

const NOTHING = new Uint8Array(0);

export const numbered = (first: number, values: readonly number[]): Record<number, number> =>
  Object.fromEntries(values.map((value, index) => [first + index, value]));

/** The day, from 1 on 1970-01-01, and the seconds since its midnight. */
const dateAndTime = (timeMs: number): number[] => [
  Math.floor(timeMs / MS_PER_DAY) + 1,
  ...split(Math.floor((timeMs % MS_PER_DAY) / 1000)),
];

/** Figure 3-3. */
export function messageHeader(product: Product, code: number, length: number, blockCount: number): Uint8Array {
  const flags =
    (product.origin === 'generated' ? GENERATED_FLAG : 0) + (isSimulated(product.site) ? SIMULATED_FLAG : 0);
  return halfwords(code, ...dateAndTime(product.timeMs), ...split(length), OWN_SOURCE_ID + flags, 0, blockCount);
}

/** Figure 3-6: halfwords 10 to 60. The offsets are in bytes. */
function description(product: Product, contents: Contents, offsets: readonly number[]): Uint8Array {
  const { site, timeMs } = product;
  const [sequenceNumber, volumeNumber] = [0, 1];
  return halfwords(
    DIVIDER,
    ...split(site.latitude * 1000),
    ...split(site.longitude * 1000),
    site.elevationM / METRES_PER_FOOT,
    contents.code,
    MODES.indexOf(product.mode),
    product.vcp ?? 0,
    sequenceNumber,
    volumeNumber,
    ...dateAndTime(contents.volumeTimeMs ?? timeMs),
    ...dateAndTime(timeMs),
    ...Array.from({ length: 28 }, (_, index) => contents.halfwords?.[27 + index] ?? 0),
    ...offsets.flatMap((offset) => split(offset / 2)),
  );
}

function block(id: number, parts: readonly Uint8Array[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([halfwords(DIVIDER, id), words(8 + body.length), body]);
}

function symbologyBlock({ layers = [] }: Contents): Uint8Array {
  const filled = layers.filter((layer) => layer.length > 0);
  const parts = filled.flatMap((layer) => [halfwords(DIVIDER), words(layer.length), layer]);
  return filled.length > 0 ? block(BLOCK.symbology, [halfwords(filled.length), ...parts]) : NOTHING;
}

function graphicBlock({ graphicPages = [] }: Contents): Uint8Array {
  const parts = graphicPages.flatMap((page, index) => [halfwords(index + 1, page.length), page]);
  return graphicPages.length > 0 ? block(BLOCK.graphic, [halfwords(graphicPages.length), ...parts]) : NOTHING;
}

function pageBytes(pages: readonly TextPage[]): Uint8Array {
  const lineParts = (line: string): Uint8Array[] => [halfwords(evenText(line).length), evenText(line)];
  const parts = pages.flatMap((page) => [...page.flatMap(lineParts), halfwords(DIVIDER)]);
  return joinBytes([halfwords(DIVIDER, pages.length), ...parts]);
}

/** The tabular block is a whole message of its own. */
function tabularBlock(product: Product, contents: Contents): Uint8Array {
  if (!contents.tabularPages?.length) return NOTHING;
  const code = TABULAR_CODES.get(contents.code) ?? contents.code;
  const pages = pageBytes(contents.tabularPages);
  return block(BLOCK.tabular, [
    messageHeader(product, code, DESCRIPTION_BYTES + pages.length, 3),
    description(product, { ...contents, code }, [DESCRIPTION_BYTES, 0, 0]),
    pages,
  ]);
}

export function noteBytes(product: Product, own: Note): Uint8Array {
  const { site, timeMs, volumeTimeMs, incomplete } = product;
  const numbers = { tiltCount: partialTiltCount(product), miniVolume: product.miniVolume ?? undefined };
  const stamp = { siteId: site.id, tdwr: site.kind === 'tdwr', timeMs, volumeTimeMs, incomplete, ...numbers };
  // Readers go by the source ID: the word is for a person who looks inside the file.
  const remark = isSimulated(site) ? { remark: 'SIMULATED' } : {};
  const note: Note = { version: NOTE_VERSION, ...remark, ...stamp, ...own };
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const json = evenText(JSON.stringify(note).replace(/[^ -~]/g, escape));
  return joinBytes([json, words(json.length), textBytes(NOTE_MARK)]);
}

/** What follows the description block, the three offsets into it, and how many blocks it has. */
interface Body {
  parts: Uint8Array[];
  offsets: number[];
  blockCount: number;
}

function standAloneBody({ tabularPages = [], trends = NOTHING }: Contents, note: Uint8Array): Body {
  const pages = pageBytes(tabularPages);
  // As in the operational products, the offset of the trends points one halfword into them.
  const trendOffset = trends.length > 0 ? DESCRIPTION_BYTES + pages.length + note.length + 2 : 0;
  return { parts: [pages, note, trends], offsets: [DESCRIPTION_BYTES, trendOffset, 0], blockCount: 1 };
}

function graphicBody(product: Product, contents: Contents, note: Uint8Array): Body {
  const blocks = [symbologyBlock(contents), graphicBlock(contents), tabularBlock(product, contents)];
  let end = DESCRIPTION_BYTES;
  const offsets = blocks.map(({ length }) => {
    end += length;
    return length > 0 ? end - length : 0;
  });
  return { parts: [...blocks, note], offsets, blockCount: offsets.filter(Boolean).length };
}

export function messageBytes(product: Product, contents: Contents): Uint8Array {
  const note = noteBytes(product, contents.note ?? {});
  const body = contents.standsAlone ? standAloneBody(contents, note) : graphicBody(product, contents, note);
  const length = body.parts.reduce((sum, part) => sum + part.length, DESCRIPTION_BYTES);
  const header = messageHeader(product, contents.code, length, 2 + body.blockCount);
  return joinBytes([header, description(product, contents, body.offsets), ...body.parts]);
}
