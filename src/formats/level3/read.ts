import type { Product, TextPage } from '../../products/types';
import type { Site } from '../../radar/site';
import { UnknownSiteError } from '../site-hints';
import { BASE_LAYOUTS, CODE, GRID_LAYOUTS, TABULAR_CODES } from './codes';
import { decodeBase } from './decode/base';
import { decodeDigitalMesocyclone } from './decode/digital-mesocyclone';
import { decodeGeneralStatus } from './decode/general-status';
import { decodeGrid } from './decode/grid';
import { decodeHail } from './decode/hail';
import { decodeMesocyclone } from './decode/mesocyclone';
import { decodePolarGrid } from './decode/polar-grid';
import type { Source } from './decode/source';
import { namedSite, readSite, readStamp, type Provenance } from './decode/stamp';
import { decodeStatusLog } from './decode/status-log';
import { decodeStormStructure } from './decode/storm-structure';
import { decodeStormTrack } from './decode/storm-track';
import { decodePlainText, decodeTextMessage } from './decode/text-message';
import { decodeTvs } from './decode/tvs';
import { decodeVad } from './decode/vad';
import { decodeWindProfile } from './decode/wind-profile';
import { Budget, LIMITS, mebibytes } from './limits';
import { declineMessage } from './product-names';
import { readBlocks } from './wire/blocks';
import { findHeading, isFreeText, isMessageAt, splitFrames, type Frame } from './wire/framing';
import type { Image } from './wire/images';
import { isOwnMessage, messageCode, openMessage } from './wire/message';
import { isZlibAt } from './wire/zlib-frames';

/** A message's values as they are stored, with nothing repaired. */
export interface StoredLevel3 {
  code: number;
  site: Site;
  volumeTimeMs: number;
  /** Radials or raster rows, and the sum of all level codes. */
  image?: { rows: number; levelSum: number };
  tabularPages: TextPage[];
}

/** One message of a file: a product, or the reason why there is none. */
export interface Level3Entry {
  product?: Product;
  error?: string;
  /** Set when the message could be read if the user gave its radar. */
  unknownSite?: UnknownSiteError;
  warnings: string[];
  stored?: StoredLevel3;
}

type Decoder = (source: Source) => Product;

const DECODERS = new Map<number, Decoder>([
  ...[...BASE_LAYOUTS].map(([code, layout]): [number, Decoder] => [code, (source) => decodeBase(source, layout)]),
  ...[...GRID_LAYOUTS].map(([code, layout]): [number, Decoder] => [code, (source) => decodeGrid(source, layout)]),
  [CODE.digitalVil, (source) => decodePolarGrid(source, 'VIL')],
  [CODE.enhancedTops, (source) => decodePolarGrid(source, 'ET')],
  [CODE.VWP, decodeWindProfile],
  [CODE.STI, decodeStormTrack],
  [CODE.HI, decodeHail],
  [CODE.TVS, decodeTvs],
  [CODE.SS, decodeStormStructure],
  [CODE.FTM, decodeTextMessage],
  [CODE.PTM, decodeTextMessage],
  [CODE.MD, decodeMesocyclone],
  [CODE.ASP, decodeStatusLog],
]);

/** Products that are read only as this program writes them: there was no operational sample to prove a reader on. */
const OWN_DECODERS = new Map<number, Decoder>([
  [CODE.VAD, decodeVad],
  [CODE.DMD, decodeDigitalMesocyclone],
]);

/** The feed's framing, which is all that may stand before the first heading, fits in this. */
const MAX_PREAMBLE_BYTES = 64;

/** Tells from up to the first 512 bytes of a file whether `readLevel3` is its reader. */
export function looksLikeLevel3(head: Uint8Array): boolean {
  if (isMessageAt(head, 0)) return true;
  const heading = findHeading(head, 0, MAX_PREAMBLE_BYTES);
  if (!heading || head.subarray(0, heading.start).includes('<'.charCodeAt(0))) return false;
  return isMessageAt(head, heading.end) || isZlibAt(head, heading.end) || isFreeText(heading);
}

function summarise({ rows, levels }: Image): StoredLevel3['image'] {
  let levelSum = 0;
  for (let index = 0; index < levels.length; index++) levelSum += levels[index];
  return { rows, levelSum };
}

function setProduct(entry: Level3Entry, product: Product): void {
  entry.product = product;
  entry.stored = { code: product.code, site: product.site, volumeTimeMs: product.volumeTimeMs, tabularPages: [] };
}

function readMessage(bytes: Uint8Array, provenance: Provenance, budget: Budget, entry: Level3Entry): void {
  const { warnings } = entry;
  const code = messageCode(bytes);
  if (code === CODE.GSM) {
    return setProduct(entry, decodeGeneralStatus(openMessage(bytes, budget, warnings), namedSite(provenance)));
  }
  const decode = DECODERS.get(code) ?? (isOwnMessage(bytes) ? OWN_DECODERS.get(code) : undefined);
  if (!decode) throw new Error(declineMessage(code));
  const message = openMessage(bytes, budget, warnings);
  const site = readSite(message, provenance, warnings);
  const blocks = readBlocks(message, warnings);
  const stored: StoredLevel3 = { code, site, volumeTimeMs: message.timeMs(21), tabularPages: blocks.tabularPages };
  entry.stored = stored;
  const onImage = (image: Image): void => {
    stored.image = summarise(image);
  };
  entry.product = decode({ ...blocks, message, stamp: readStamp(message, site, warnings), budget, warnings, onImage });
  if (entry.product.origin === 'operational' && TABULAR_CODES.has(code) && blocks.tablesWhole) {
    entry.product.storedPages = blocks.tabularPages;
  }
}

function readFrame(frame: Frame, fileName: string, site: Site | undefined, budget: Budget): Level3Entry {
  const entry: Level3Entry = { warnings: [] };
  const provenance = { heading: frame.heading, fileName, site };
  try {
    if ('error' in frame) entry.error = frame.error;
    else if ('text' in frame) setProduct(entry, decodePlainText(frame.text, provenance));
    else readMessage(frame.message, provenance, budget, entry);
  } catch (error) {
    entry.error = (error as Error).message;
    if (error instanceof UnknownSiteError) entry.unknownSite = error;
  }
  return entry;
}

/** Reads every message of a file. Never throws: an error gives the cause, without the file's name. */
export function readLevel3(bytes: Uint8Array, fileName: string, site?: Site): Level3Entry[] {
  const refusal = (error: string): Level3Entry => ({ error, warnings: [] });
  if (bytes.length > LIMITS.fileBytes) return [refusal(`it is larger than ${mebibytes(LIMITS.fileBytes)}`)];
  const budget = new Budget();
  const entries: Level3Entry[] = [];
  for (const frame of splitFrames(bytes, budget)) {
    if (entries.length === LIMITS.messages)
      return [...entries, refusal(`it holds more than ${LIMITS.messages} messages`)];
    entries.push(readFrame(frame, fileName, site, budget));
    if (budget.exhausted) break;
  }
  return entries.length > 0 ? entries : [refusal('it holds no Level III message')];
}
