// Text messages and status products (ICD 2620070 sections 27 and 45).
import { isoTime } from '../../radar/format';
import { mainTable } from '../export/rows';
import { statusPages, textMessagePages } from '../tables/message-pages';
import type { StatusProduct, TextMessageProduct } from '../types';
import type { ProductDescriptor } from './descriptor';
import { NO_TABLES } from './parts';

const MESSAGE = {
  ...NO_TABLES,
  form: 'text',
  unit: '',
  cadence: 'on demand',
  parameters: [],
  generate: null,
  choices: {},
} as const;

export const FTM = {
  ...MESSAGE,
  name: 'Free text message',
  title: 'FREE TEXT MESSAGE',
  codes: [75],
  pages: textMessagePages,
  listing: ({ text }) => ({ text }),
} as const satisfies ProductDescriptor<TextMessageProduct>;

export const PTM = { ...FTM, name: 'PUP text message', title: 'PUP TEXT MESSAGE', codes: [77] } as const;

export const ASP = {
  ...MESSAGE,
  name: 'Archive III status product',
  title: 'STATUS PRODUCT',
  codes: [152],
  pages: statusPages,
  listing: ({ entries }) => ({
    entries: entries.map(({ timeMs, severity, text }) => ({ time: isoTime(timeMs), severity, text })),
  }),
  tables: ({ site, entries }) => [mainTable(site, entries)],
} as const satisfies ProductDescriptor<StatusProduct>;

export const GSM = { ...ASP, name: 'General status message', title: 'GENERAL STATUS', codes: [2] } as const;
