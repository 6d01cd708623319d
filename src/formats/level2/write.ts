/** Writes uncompressed Archive II (ICD 2620010) with the messages of ICD 2620002, laid out as TDWR files are. */
import { MOMENT_NAMES, type Moment } from '../../radar/moments';
import type { GateRun, Radial, RadialStatus } from '../../radar/radial';
import { MS_PER_DAY } from '../../radar/units';
import type { VolumeInfo } from '../../radar/volume';

const VOLUME_HEADER_BYTES = 24;
/** Every message follows 12 unused bytes and starts with the header of Table II. */
const FRAME_PREFIX_BYTES = 12;
const MESSAGE_HEADER_BYTES = 16;
const BODY_START = FRAME_PREFIX_BYTES + MESSAGE_HEADER_BYTES;
/** The metadata record is 134 fixed frames (ICD 2620010 7.3.5). TDWR fills only the last two. */
const FRAME_BYTES = 2432;
const METADATA_FRAMES = 134;

const STATUS_MESSAGE = 2;
const STATUS_BYTES = 80;
const PATTERN_MESSAGE = 5;
const PATTERN_HEADER_BYTES = 22;
const PATTERN_CUT_BYTES = 46;
const MOST_CUTS = Math.floor((FRAME_BYTES - BODY_START - PATTERN_HEADER_BYTES) / PATTERN_CUT_BYTES);

/** Sizes of the blocks of message 31 (Tables XVII-A, -E, -F, -H and -B). */
const RADIAL_MESSAGE = 31;
const RADIAL_HEADER_BYTES = 68;
const VOLUME_BLOCK_BYTES = 44;
const ELEVATION_BLOCK_BYTES = 12;
const RADIAL_BLOCK_BYTES = 20;
const MOMENT_HEADER_BYTES = 28;
const MOST_GATES = 1840;

/** Table III-C. */
const STATUS_CODES: Record<RadialStatus, number> = {
  'cut-start': 0,
  inside: 1,
  'cut-end': 2,
  'volume-start': 3,
  'volume-end': 4,
};

/** Day 1 is 1970-01-01. */
const dayNumber = (timeMs: number): number => Math.floor(timeMs / MS_PER_DAY) + 1;
const timeOfDayMs = (timeMs: number): number => Math.floor(timeMs % MS_PER_DAY);

const viewFrom = (bytes: Uint8Array, start: number): DataView => new DataView(bytes.buffer, bytes.byteOffset + start);

function writeText(view: DataView, start: number, text: string): void {
  for (let index = 0; index < text.length; index++) view.setUint8(start + index, text.charCodeAt(index));
}

function checkedSiteId(siteId: string): string {
  if (!/^[A-Z0-9]{4}$/.test(siteId)) throw new Error(`A Level II site id is four capitals or digits, not "${siteId}".`);
  return siteId;
}

/** The 24 bytes that open a file. Volume numbers run from 1 to 999 and start again. */
export function encodeVolumeHeader(siteId: string, timeMs: number, volumeNumber: number): Uint8Array {
  const bytes = new Uint8Array(VOLUME_HEADER_BYTES);
  const view = viewFrom(bytes, 0);
  writeText(view, 0, `AR2V0008.${String(((volumeNumber + 998) % 999) + 1).padStart(3, '0')}`);
  view.setUint32(12, dayNumber(timeMs));
  view.setUint32(16, timeOfDayMs(timeMs));
  writeText(view, 20, checkedSiteId(siteId));
  return bytes;
}

/** Writes a message's header into its frame, and returns a view of its body. */
function startMessage(frame: Uint8Array, type: number, bodyBytes: number, timeMs: number, sequence = 1): DataView {
  const view = viewFrom(frame, FRAME_PREFIX_BYTES);
  view.setUint16(0, (MESSAGE_HEADER_BYTES + bodyBytes) / 2);
  view.setUint8(2, 8); // A single-channel open RDA.
  view.setUint8(3, type);
  view.setUint16(4, sequence);
  view.setUint16(6, dayNumber(timeMs));
  view.setUint32(8, timeOfDayMs(timeMs));
  view.setUint16(12, 1); // Segment 1 of 1.
  view.setUint16(14, 1);
  return viewFrom(frame, BODY_START);
}

/** Table III-A: the top 13 bits of a halfword divide the circle. */
const angleCode = (degrees: number): number => (Math.round((degrees / 360) * 8192) * 8) & 0xffff;

/** Message 5 (Table XI). Pulse rates and antenna speeds, which a `VolumeInfo` does not hold, stay zero. */
function writePattern(frame: Uint8Array, { site, timeMs, vcp, cutAnglesDeg }: VolumeInfo): void {
  const bodyBytes = PATTERN_HEADER_BYTES + cutAnglesDeg.length * PATTERN_CUT_BYTES;
  const view = startMessage(frame, PATTERN_MESSAGE, bodyBytes, timeMs);
  view.setUint16(0, bodyBytes / 2);
  view.setUint16(2, 2); // Constant elevation cuts.
  view.setUint16(4, vcp ?? 0);
  view.setUint16(6, cutAnglesDeg.length);
  view.setUint8(8, 1); // Version.
  view.setUint8(9, 1); // Clutter map group.
  view.setUint8(10, 2); // Velocity in steps of 0.5 m/s.
  view.setUint8(11, 2); // Short pulse.
  cutAnglesDeg.forEach((angleDeg, cut) => {
    const start = PATTERN_HEADER_BYTES + cut * PATTERN_CUT_BYTES;
    // A TDWR scans its lowest angle twice to begin with: at long range first, then with velocity.
    const isLongRange = site.kind === 'tdwr' && cut === 0 && angleDeg === cutAnglesDeg[1];
    view.setUint16(start, angleCode(angleDeg));
    view.setUint8(start + 3, isLongRange ? 1 : 3); // Waveform: contiguous surveillance, or contiguous Doppler.
  });
}

/** Message 2 (Table IV) of a healthy radar. */
function writeStatus(frame: Uint8Array, { timeMs, vcp }: VolumeInfo): void {
  const view = startMessage(frame, STATUS_MESSAGE, STATUS_BYTES, timeMs);
  view.setUint16(0, 16); // Operate.
  view.setUint16(2, 2); // On line.
  view.setUint16(4, 2); // Local control only.
  view.setUint16(12, 0b11100); // Reflectivity, velocity and width are sent.
  view.setInt16(14, -(vcp ?? 0)); // Negative: the pattern was chosen at the radar.
  view.setUint16(18, 20); // Build 2.0, as TDWRs report.
  view.setUint16(20, 4); // Operational mode.
}

/** The metadata record that follows the volume header. */
export function encodeMetadata(volume: VolumeInfo): Uint8Array {
  if (volume.cutAnglesDeg.length > MOST_CUTS) {
    throw new Error(`A Level II pattern holds at most ${MOST_CUTS} cuts, not ${volume.cutAnglesDeg.length}.`);
  }
  const bytes = new Uint8Array(METADATA_FRAMES * FRAME_BYTES);
  writePattern(bytes.subarray(-2 * FRAME_BYTES), volume);
  writeStatus(bytes.subarray(-FRAME_BYTES), volume);
  return bytes;
}

interface Block {
  byteCount: number;
  write: (view: DataView, start: number) => void;
}

function constantBlock(name: string, byteCount: number, writeFields: Block['write']): Block {
  return {
    byteCount,
    write: (view, start) => {
      writeText(view, start, `R${name}`);
      view.setUint16(start + 4, byteCount);
      writeFields(view, start);
    },
  };
}

function volumeBlock({ site, vcp }: VolumeInfo): Block {
  return constantBlock('VOL', VOLUME_BLOCK_BYTES, (view, start) => {
    view.setUint8(start + 6, 1); // Version 1.0.
    view.setFloat32(start + 8, site.latitude);
    view.setFloat32(start + 12, site.longitude);
    view.setInt16(start + 16, Math.round(site.elevationM));
    // A TDWR repeats the antenna's height where a WSR-88D gives the feedhorn's height above the site.
    view.setUint16(start + 18, site.kind === 'tdwr' ? Math.round(site.elevationM) : 0);
    view.setUint16(start + 40, vcp ?? 0);
  });
}

const ELEVATION_BLOCK = constantBlock('ELV', ELEVATION_BLOCK_BYTES, (view, start) => {
  view.setInt16(start + 6, -12); // Atmospheric attenuation, in thousandths of a dB/km.
});

/** The unambiguous range is not known from a `Radial`: it is given as the least that its gates allow. */
function radialBlock({ nyquistMps, moments }: Radial): Block {
  const run = moments.VEL ?? moments.REF ?? moments.SW;
  const reachKm = run ? run.firstGateKm + run.levels.length * run.gateLengthKm : 0;
  return constantBlock('RAD', RADIAL_BLOCK_BYTES, (view, start) => {
    view.setUint16(start + 6, Math.ceil(reachKm * 10));
    view.setUint16(start + 16, Math.round(nyquistMps * 100));
  });
}

function momentBlock(moment: Moment, run: GateRun): Block {
  const gateCount = run.levels.length;
  if (gateCount > MOST_GATES) throw new Error(`A Level II radial holds at most ${MOST_GATES} gates, not ${gateCount}.`);
  return {
    byteCount: Math.ceil((MOMENT_HEADER_BYTES + gateCount) / 8) * 8, // TDWRs pad each moment to 8 bytes.
    write: (view, start) => {
      writeText(view, start, `D${moment.padEnd(3)}`);
      view.setUint16(start + 8, gateCount);
      view.setInt16(start + 10, Math.round(run.firstGateKm * 1000));
      view.setUint16(start + 12, Math.round(run.gateLengthKm * 1000));
      view.setUint16(start + 14, moment === 'REF' ? 0 : 50); // Overlay threshold, in tenths of a dB.
      view.setInt16(start + 16, 8); // Signal-to-noise threshold, in eighths of a dB.
      view.setUint8(start + 19, 8); // Bits to a gate.
      view.setFloat32(start + 20, run.scale);
      view.setFloat32(start + 24, run.offset);
      new Uint8Array(view.buffer, view.byteOffset + start + MOMENT_HEADER_BYTES).set(run.levels);
    },
  };
}

/** Table XVII-A, up to the block pointers. */
function writeRadialHeader(view: DataView, radial: Radial, siteId: string, blockCount: number): void {
  writeText(view, 0, checkedSiteId(siteId));
  view.setUint32(4, timeOfDayMs(radial.timeMs));
  view.setUint16(8, dayNumber(radial.timeMs));
  view.setUint16(10, radial.number);
  view.setFloat32(12, radial.azimuthDeg);
  view.setUint16(18, view.byteLength);
  view.setUint8(20, radial.widthDeg < 1 ? 1 : 2);
  view.setUint8(21, STATUS_CODES[radial.status]);
  view.setUint8(22, radial.cutNumber);
  view.setUint8(23, 1); // Sector.
  view.setFloat32(24, radial.elevationDeg);
  view.setUint16(30, blockCount);
}

/** One message 31, with its frame prefix. */
export function encodeRadial(radial: Radial, volume: VolumeInfo): Uint8Array {
  const blocks = [volumeBlock(volume), ELEVATION_BLOCK, radialBlock(radial)];
  for (const moment of MOMENT_NAMES) {
    const run = radial.moments[moment];
    if (run) blocks.push(momentBlock(moment, run));
  }
  const bodyBytes = blocks.reduce((sum, block) => sum + block.byteCount, RADIAL_HEADER_BYTES);
  const bytes = new Uint8Array(BODY_START + bodyBytes);
  const sequence = (radial.cutNumber - 1) * Math.round(360 / radial.widthDeg) + radial.number;
  const view = startMessage(bytes, RADIAL_MESSAGE, bodyBytes, radial.timeMs, sequence);
  writeRadialHeader(view, radial, volume.site.id, blocks.length);
  let start = RADIAL_HEADER_BYTES;
  blocks.forEach((block, index) => {
    view.setUint32(32 + 4 * index, start);
    block.write(view, start);
    start += block.byteCount;
  });
  return bytes;
}
