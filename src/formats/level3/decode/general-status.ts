import { withoutScan } from '../../../products/scan/stamp';
import type { StatusEntry, StatusProduct } from '../../../products/types';
import type { Site } from '../../../radar/site';
import { CODE } from '../codes';
import { checkCount } from '../limits';
import type { Message } from '../wire/message';
import { MODES } from './stamp';

type Severity = StatusEntry['severity'];

interface BitField {
  halfword: number;
  subject: string;
  /** From the lowest bit up; null for a spare. */
  bits: readonly (readonly [string, Severity] | null)[];
  /** What it means when no bit is set. */
  none: string;
}

const info = (text: string): [string, Severity] => [text, 'info'];
const warning = (text: string): [string, Severity] => [text, 'warning'];
const error = (text: string): [string, Severity] => [text, 'error'];

const OPERABILITY = [
  info('online'),
  warning('maintenance required'),
  error('maintenance mandatory'),
  error('commanded shutdown'),
];

/** ICD 2620001 Figure 3-17. */
export const BIT_FIELDS: readonly BitField[] = [
  {
    halfword: 13,
    subject: 'RDA operability',
    bits: [null, ...OPERABILITY, error('inoperable'), null, error('wideband disconnected')],
    none: 'indeterminate',
  },
  {
    halfword: 36,
    subject: 'RDA status',
    bits: [
      null,
      warning('starting up'),
      warning('standby'),
      warning('restarting'),
      info('operating'),
      warning('off line'),
    ],
    none: 'indeterminate',
  },
  {
    halfword: 37,
    subject: 'RDA alarms',
    bits: [
      warning('indeterminate'),
      ...['tower or utilities', 'pedestal', 'transmitter', 'receiver'].map(error),
      ...['RDA control', 'RDA communications', 'signal processor'].map(error),
    ],
    none: 'none',
  },
  {
    halfword: 38,
    subject: 'Data enabled',
    bits: [null, warning('none'), ...['reflectivity', 'velocity', 'spectrum width', 'dual polarization'].map(info)],
    none: 'none',
  },
  { halfword: 39, subject: 'RPG operability', bits: [warning('load shedding'), ...OPERABILITY], none: 'indeterminate' },
  {
    halfword: 40,
    subject: 'RPG alarms',
    bits: [
      info('none'),
      ...['node connectivity', 'wideband failure', 'control task failure', 'database failure'].map(error),
      null,
      warning('input buffer load shedding'),
      null,
      warning('product storage load shedding'),
      null,
      null,
      warning('backup communications'),
      ...['intercomputer link failure', 'redundant channel error', 'task failure', 'media failure'].map(error),
    ],
    none: 'none',
  },
  {
    halfword: 41,
    subject: 'RPG status',
    bits: [warning('restarting'), info('operating'), warning('standby')],
    none: 'indeterminate',
  },
  {
    halfword: 42,
    subject: 'Narrowband',
    bits: [warning('commanded disconnect'), warning('load shedding')],
    none: 'normal',
  },
  {
    halfword: 44,
    subject: 'Products',
    bits: [info('available'), warning('degraded'), error('not available')],
    none: 'indeterminate',
  },
];

const MODE_NAMES = { A: 'Precipitation', B: 'Clear air', M: 'Maintenance' } as const;
const WORST_FIRST: readonly Severity[] = ['error', 'warning'];

function describe({ halfword, subject, bits, none }: BitField, message: Message): Omit<StatusEntry, 'timeMs'> {
  const set = bits.flatMap((meaning, bit) => (meaning && (message.halfword(halfword) >> bit) & 1 ? [meaning] : []));
  return {
    severity: WORST_FIRST.find((severity) => set.some(([, own]) => own === severity)) ?? 'info',
    text: `${subject}: ${set.map(([text]) => text).join(', ') || none}`,
  };
}

/** The first 20 angles stand from halfword 16, the other 5 from halfword 53. */
export const elevationHalfword = (cut: number): number => (cut < 20 ? 16 + cut : 33 + cut);

function elevationsDeg({ halfword }: Message): string[] {
  const length = checkCount(halfword(15), 25, 'elevation cuts');
  return Array.from({ length }, (_, cut) => (halfword(elevationHalfword(cut)) / 10).toFixed(1));
}

export function decodeGeneralStatus(message: Message, site: Site): StatusProduct {
  const timeMs = message.timeMs(2);
  const mode = MODES[message.halfword(12)] ?? 'M';
  const vcp = message.halfword(14);
  const scan = `${MODE_NAMES[mode]} mode, VCP ${vcp}, elevations ${elevationsDeg(message).join(' ') || 'not given'}`;
  const builds = `Software: RDA build ${buildName(message.halfword(48))}, RPG build ${buildName(message.halfword(52))}`;
  const entries = [
    { severity: 'info', text: scan } as const,
    ...BIT_FIELDS.map((field) => describe(field, message)),
    { severity: 'info', text: `Reflectivity calibration correction: ${message.halfword(43) / 4} dB` } as const,
    { severity: 'info', text: builds } as const,
  ];
  return {
    ...withoutScan('operational'),
    site,
    timeMs,
    volumeTimeMs: timeMs,
    vcp: vcp || null,
    mode,
    incomplete: false,
    abbreviation: 'GSM',
    code: CODE.GSM,
    entries: entries.map((entry) => ({ timeMs, ...entry })),
  };
}

/** Stored in tenths, and by later builds in hundredths. */
function buildName(stored: number): string {
  return (stored >= 1000 ? stored / 100 : stored / 10).toFixed(1);
}
