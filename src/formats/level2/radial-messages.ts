import { MOMENT_NAMES, MOMENTS, type Moment } from '../../radar/moments';
import type { GateRun, Radial, RadialStatus } from '../../radar/radial';
import { MS_PER_DAY } from '../../radar/units';
import { viewOf } from '../bytes';
import { MAX_CUTS_PER_VOLUME, MAX_GATES_PER_RADIAL } from '../limits';
import { narrowGates } from './wide-gates';
import { angleFromCode, signedElevation, siteIdAt, timeFromDayAndMs } from './wire';

export interface StoredLocation {
  latitude: number;
  longitude: number;
  siteHeightM: number;
  feedhornHeightM: number;
}

/** A radial, with the radar that it names. Message 1 has neither identifier nor location. */
export interface RadialMessage {
  radial: Radial;
  siteId: string | null;
  /** Read on demand: every radial repeats it, and only the first of a volume is needed. */
  location: () => StoredLocation | null;
  vcp: number | null;
  /** A gate count was larger than the number of gates stored. */
  hasMissingGates: boolean;
  /** A dual-polarisation block could not be read. The other moments stand. */
  hasLostMoment?: boolean;
}

/** By status code (ICD 2620002 Table III-C); 5 starts the last cut. */
const STATUSES: readonly RadialStatus[] = ['cut-start', 'inside', 'cut-end', 'volume-start', 'volume-end', 'cut-start'];

const blockName = (name: string): number => (name.charCodeAt(0) << 16) | (name.charCodeAt(1) << 8) | name.charCodeAt(2);
const VOLUME_BLOCK = blockName('VOL');
const RADIAL_BLOCK = blockName('RAD');
const MOMENT_BLOCKS = new Map(
  MOMENT_NAMES.filter((moment) => !MOMENTS[moment].isOnlyRead).map((moment) => [blockName(moment.padEnd(3)), moment]),
);
const NO_LOCATION = (): null => null;
const MAX_BLOCKS = 16;
const BLOCK_POINTERS_OFFSET = 32;
const MOMENT_HEADER_BYTES = 28;
/** Message 1 (Table III): the pointers to REF, VEL and SW, and the most gates of reflectivity and of the other two. */
const LEGACY_POINTER_OFFSETS = [36, 38, 40];
const LEGACY_SURVEILLANCE_GATES = 460;
const LEGACY_DOPPLER_GATES = 920;
/** The last four bytes of its frame are a check sequence. */
const LEGACY_BODY_BYTES = 2400;

function checked(radial: Radial, msOfDay: number): Radial {
  if (!(radial.azimuthDeg >= 0 && radial.azimuthDeg <= 360)) throw new Error('impossible azimuth');
  if (!(radial.elevationDeg >= -10 && radial.elevationDeg <= 90)) throw new Error('impossible elevation');
  if (radial.cutNumber < 1 || radial.cutNumber > MAX_CUTS_PER_VOLUME) throw new Error('impossible cut number');
  if (msOfDay > 2 * MS_PER_DAY) throw new Error('impossible time');
  return radial;
}

/** The gates that lie between `at` and `end`, which can be fewer than the count says. */
function gatesAt(body: Uint8Array, at: number, end: number, count: number, gateLengthM: number): Uint8Array {
  const levels = body.subarray(at, Math.min(at + count, end));
  if (levels.length === 0) throw new Error('gates beyond the end of the message');
  if (levels.length > MAX_GATES_PER_RADIAL) throw new Error(`more than ${MAX_GATES_PER_RADIAL} gates`);
  if (gateLengthM < 25 || gateLengthM > 4000) throw new Error('impossible gate length');
  return levels;
}

/** Where the next block starts, or else the message ends. Gates must not be read from another moment's bytes. */
function blockEnd(view: DataView, blockCount: number, at: number): number {
  let end = view.byteLength;
  for (let index = 0; index < blockCount; index++) {
    const other = view.getUint32(BLOCK_POINTERS_OFFSET + 4 * index);
    if (other > at && other < end) end = other;
  }
  return end;
}

/** Table XVII-B. */
function readMomentBlock(
  moment: Moment,
  body: Uint8Array,
  view: DataView,
  at: number,
  end: number,
  count: number,
): GateRun {
  const scale = view.getFloat32(at + 20);
  const offset = view.getFloat32(at + 24);
  const { level3: coding } = MOMENTS[moment];
  const isWide = body[at + 19] === 16 && 'scale' in coding;
  if (body[at + 19] !== 8 && !isWide) throw new Error('gates that are not 8 bits wide');
  if (!(scale >= 0.1 && scale <= ('scale' in coding ? 100_000 : 100) && Math.abs(offset) <= (isWide ? 0xffff : 1000)))
    throw new Error('impossible scale');
  const gateLengthM = view.getUint16(at + 12);
  const start = at + MOMENT_HEADER_BYTES;
  const levels = gatesAt(body, start, isWide ? start + ((end - start) >> 1) : end, count, gateLengthM);
  const run = { firstGateKm: view.getInt16(at + 10) / 1000, gateLengthKm: gateLengthM / 1000, scale, offset, levels };
  return isWide ? narrowGates(run, body.subarray(start, start + 2 * levels.length), coding) : run;
}

/** Table XVII-E. */
function readLocation(view: DataView, at: number): StoredLocation | null {
  const stored = [view.getFloat32(at + 8), view.getFloat32(at + 12)];
  // Until about 2021 TDWRs gave thousandths of a degree, and each site changed on its own date.
  const divisor = Math.abs(stored[0]) > 90 || Math.abs(stored[1]) > 180 ? 1000 : 1;
  const [latitude, longitude] = stored.map((value) => Math.round((value / divisor) * 1e5) / 1e5);
  if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180) || (latitude === 0 && longitude === 0)) return null;
  return { latitude, longitude, siteHeightM: view.getInt16(at + 16), feedhornHeightM: view.getUint16(at + 18) };
}

/** Message 31 (Table XVII). Blocks are found by pointer and name, since their sizes differ from radar to radar. */
export function readRadial(body: Uint8Array): RadialMessage {
  const view = viewOf(body);
  if (body[16] !== 0) throw new Error('a radial compressed on its own');
  const msOfDay = view.getUint32(4);
  const radial: Radial = {
    timeMs: timeFromDayAndMs(view.getUint16(8), msOfDay),
    number: view.getUint16(10),
    azimuthDeg: view.getFloat32(12),
    widthDeg: body[20] === 1 ? 0.5 : 1,
    status: STATUSES[body[21] & 0x0f] ?? 'inside',
    cutNumber: body[22],
    elevationDeg: signedElevation(view.getFloat32(24)),
    nyquistMps: 0,
    moments: {},
  };
  const message: RadialMessage = {
    radial: checked(radial, msOfDay),
    siteId: siteIdAt(body, 0),
    location: NO_LOCATION,
    vcp: null,
    hasMissingGates: false,
  };
  const blockCount = view.getUint16(30);
  if (blockCount > MAX_BLOCKS) throw new Error('too many data blocks');
  for (let index = 0; index < blockCount; index++) {
    const at = view.getUint32(BLOCK_POINTERS_OFFSET + 4 * index);
    if (at === 0) continue;
    const name = view.getUint32(at) & 0xffffff;
    const moment = MOMENT_BLOCKS.get(name);
    if (moment) {
      const count = view.getUint16(at + 8);
      if (count === 0) continue;
      try {
        const run = readMomentBlock(moment, body, view, at, blockEnd(view, blockCount, at), count);
        radial.moments[moment] = run;
        message.hasMissingGates ||= run.levels.length < count;
      } catch (error) {
        if (!('scale' in MOMENTS[moment].level3)) throw error;
        message.hasLostMoment = true;
      }
    } else if (name === RADIAL_BLOCK) radial.nyquistMps = view.getUint16(at + 16) / 100;
    else if (name === VOLUME_BLOCK) {
      message.location = () => readLocation(view, at);
      message.vcp = view.getUint16(at + 40) || null;
    }
  }
  return message;
}

/** Message 1 (Table III), used until 2008. */
export function readLegacyRadial(body: Uint8Array): RadialMessage {
  const view = viewOf(body);
  const countAt = (half: number): number => view.getUint16(26 + half);
  const pointers = LEGACY_POINTER_OFFSETS.filter((_, index) => countAt(index === 0 ? 0 : 2) > 0).map((at) =>
    view.getUint16(at),
  );
  let hasMissingGates = false;
  // First range, gate length and count each take two halfwords: one for reflectivity, then one for the Doppler moments.
  const gates = (half: 0 | 2, pointerAt: number, scale: number, offset: number): GateRun | undefined => {
    const pointer = view.getUint16(pointerAt);
    const count = countAt(half);
    if (pointer === 0 || count === 0) return undefined;
    const gateLengthM = view.getUint16(22 + half);
    const end = Math.min(LEGACY_BODY_BYTES, ...pointers.filter((other) => other > pointer));
    // The frame is padded, so a count that overruns it is also cut to the most gates that the message can have.
    const mostGates = half === 0 ? LEGACY_SURVEILLANCE_GATES : LEGACY_DOPPLER_GATES;
    const levels = gatesAt(body, pointer, end, pointer + count > end ? Math.min(count, mostGates) : count, gateLengthM);
    hasMissingGates ||= levels.length < count;
    return { firstGateKm: view.getInt16(18 + half) / 1000, gateLengthKm: gateLengthM / 1000, scale, offset, levels };
  };
  const msOfDay = view.getUint32(0);
  const levelsPerMps = view.getUint16(42) === 4 ? 1 : 2;
  const radial: Radial = {
    timeMs: timeFromDayAndMs(view.getUint16(4), msOfDay),
    azimuthDeg: angleFromCode(view.getUint16(8)),
    widthDeg: 1,
    number: view.getUint16(10),
    status: STATUSES[view.getUint16(12) & 0x0f] ?? 'inside',
    elevationDeg: signedElevation(angleFromCode(view.getUint16(14))),
    cutNumber: view.getUint16(16),
    nyquistMps: view.getUint16(60) / 100,
    moments: { REF: gates(0, 36, 2, 66), VEL: gates(2, 38, levelsPerMps, 129), SW: gates(2, 40, 2, 129) },
  };
  return {
    radial: checked(radial, msOfDay),
    siteId: null,
    location: NO_LOCATION,
    vcp: view.getUint16(44) || null,
    hasMissingGates,
  };
}
