import { describeError } from '../../radar/errors';
import type { RadarStatus } from '../../radar/scan-event';
import { roundTo } from '../../radar/units';
import { viewOf } from '../bytes';
import { MAX_CUTS_PER_VOLUME } from '../limits';
import { readLegacyRadial, readRadial, type RadialMessage } from './radial-messages';
import { angleFromCode, frameBytesAt, MESSAGE_BODY_OFFSET, MESSAGE_TYPE, messageTypeAt, signedElevation } from './wire';

export interface ScanPattern {
  vcp: number;
  cutAnglesDeg: number[];
}

export type Message =
  | ({ kind: 'radial' } & RadialMessage)
  | { kind: 'pattern'; pattern: ScanPattern }
  | { kind: 'status'; status: RadarStatus }
  | { kind: 'bad-radial'; cause: string };

const PATTERN_HEADER_BYTES = 22;
const PATTERN_CUT_BYTES = 46;

/** Message 5 (ICD 2620002 Table XI). Some old files carry an empty one. */
function readPattern(body: Uint8Array): Message | null {
  const view = viewOf(body);
  const cutCount = view.getUint16(6);
  if (cutCount === 0 || cutCount > MAX_CUTS_PER_VOLUME) return null;
  if (PATTERN_HEADER_BYTES + cutCount * PATTERN_CUT_BYTES > body.length) return null;
  const cutAnglesDeg = Array.from({ length: cutCount }, (_, cut) =>
    roundTo(signedElevation(angleFromCode(view.getUint16(PATTERN_HEADER_BYTES + cut * PATTERN_CUT_BYTES))), 2),
  );
  return { kind: 'pattern', pattern: { vcp: view.getUint16(4), cutAnglesDeg } };
}

/** The words for the bits of message 2's first two halfwords (Table IV), from bit 1. */
const RDA_STATES = ['starting up', 'on standby', 'restarting', 'operating', 'in playback', 'operating off-line'];
const OPERABILITY = ['on-line', 'maintenance required', 'maintenance mandatory', 'shut down', 'inoperable'];

function readStatus(body: Uint8Array): Message | null {
  const view = viewOf(body);
  const wordFor = (words: string[], bits: number): string | undefined => words.find((_, bit) => bits & (2 << bit));
  const state = wordFor(RDA_STATES, view.getUint16(0));
  const operability = wordFor(OPERABILITY, view.getUint16(2));
  if (!state && !operability) return null;
  const text = [state, operability].filter(Boolean).join(', ');
  const healthy = (state ?? 'operating') === 'operating' && (operability ?? 'on-line') === 'on-line';
  return { kind: 'status', status: { text, healthy } };
}

function readMessage(type: number, body: Uint8Array): Message | null {
  if (type === MESSAGE_TYPE.pattern) return readPattern(body);
  if (type === MESSAGE_TYPE.status) return readStatus(body);
  if (type !== MESSAGE_TYPE.radial && type !== MESSAGE_TYPE.legacyRadial) return null;
  try {
    return { kind: 'radial', ...(type === MESSAGE_TYPE.radial ? readRadial(body) : readLegacyRadial(body)) };
  } catch (error) {
    const cause = error instanceof RangeError ? 'a field beyond the end of the message' : describeError(error);
    return { kind: 'bad-radial', cause };
  }
}

/** The messages of interest in a run of frames. Each frame ends at its declared length, however much of it was read. */
export function* readMessages(bytes: Uint8Array): Generator<Message> {
  for (let at = 0; at + MESSAGE_BODY_OFFSET <= bytes.length;) {
    const end = at + frameBytesAt(bytes, at);
    const type = messageTypeAt(bytes, at);
    const isRadial = type === MESSAGE_TYPE.radial || type === MESSAGE_TYPE.legacyRadial;
    // A last frame may lack its padding; a radial checks its own lengths.
    if (isRadial || Math.min(end, bytes.length) - at >= MESSAGE_BODY_OFFSET + PATTERN_HEADER_BYTES) {
      const message = readMessage(type, bytes.subarray(at + MESSAGE_BODY_OFFSET, end));
      if (message) yield message;
    }
    at = end;
  }
}
