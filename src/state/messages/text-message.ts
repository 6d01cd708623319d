// Free text messages (ICD 2620070 section 27): making one, and checking one from storage or from another tab.
import * as v from 'valibot';
import { withoutScan } from '../../products/scan/stamp';
import type { TextMessageProduct } from '../../products/types';
import { isSimulated, type Site } from '../../radar/site';
import { between } from '../storage/saved-texts';

/** Three pages of the alphanumeric screen. */
export const MAX_MESSAGE_LENGTH = 4000;
export const MAX_NAME_LENGTH = 40;

const CODES: Readonly<Record<TextMessageProduct['abbreviation'], number>> = { FTM: 75, PTM: 77 };
const SIMULATED_LINE = 'SIMULATED\n';

export const TIME = between(0, Date.UTC(2200, 0, 1));
export const INTEGER = v.pipe(v.number(), v.integer());
export const NAME = v.pipe(v.string(), v.regex(/\S/), v.maxLength(MAX_NAME_LENGTH));

export const textMessageSchema = (maxLength: number): v.GenericSchema<unknown, TextMessageProduct> =>
  v.pipe(
    v.object({
      abbreviation: v.picklist(['FTM', 'PTM']),
      code: v.picklist(Object.values(CODES)),
      origin: v.picklist(['generated', 'operational']),
      site: v.object({
        id: v.pipe(v.string(), v.regex(/^\w{4}$/)),
        kind: v.picklist(['tdwr', 'wsr88d']),
        latitude: between(-90, 90),
        longitude: between(-180, 180),
        elevationM: between(-1000, 10_000),
      }),
      timeMs: TIME,
      volumeTimeMs: TIME,
      vcp: v.nullable(INTEGER),
      mode: v.picklist(['A', 'B', 'M']),
      incomplete: v.boolean(),
      text: v.pipe(v.string(), v.maxLength(maxLength + SIMULATED_LINE.length)),
    }),
    v.transform((message) => ({ ...message, ...withoutScan(message.origin) })),
  );

export function composeMessage(
  abbreviation: TextMessageProduct['abbreviation'],
  { id, kind, latitude, longitude, elevationM }: Site,
  text: string,
  timeMs: number,
): TextMessageProduct {
  return {
    abbreviation,
    code: CODES[abbreviation],
    ...withoutScan('generated'),
    site: { id, kind, latitude, longitude, elevationM },
    timeMs,
    volumeTimeMs: timeMs,
    vcp: null,
    mode: 'A',
    incomplete: false,
    text: (isSimulated({ id }) ? SIMULATED_LINE : '') + text.trimEnd(),
  };
}

/** Whether they came from a file, a feed or another tab does not matter. */
export const isSameMessage = (a: TextMessageProduct, b: TextMessageProduct): boolean =>
  a.site.id === b.site.id && a.abbreviation === b.abbreviation && a.timeMs === b.timeMs && a.text === b.text;

export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
