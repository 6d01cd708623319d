import { UNKNOWN_QUALITY } from '../../../products/scan/copies';
import type { ProductStamp } from '../../../products/types';
import {
  findSiteAt,
  findSitesByShortId,
  SIMULATED_SITE_ID,
  siteIdFromShortId,
  siteIdInFileName,
  UNNAMED_SITE_ID,
  type Site,
} from '../../../radar/site';
import { METRES_PER_FOOT, MS_PER_DAY, MS_PER_MINUTE } from '../../../radar/units';
import { locateSite } from '../../site-hints';
import { CODE } from '../codes';
import type { Heading } from '../wire/framing';
import type { Message } from '../wire/message';

/** Where a message came from, besides its own bytes. */
export interface Provenance {
  heading?: Heading;
  fileName: string;
  /** The radar that the user gave. */
  site?: Site;
}

/** By the operational mode of halfword 17. */
export const MODES: readonly ProductStamp['mode'][] = ['M', 'B', 'A'];

/** No radar of either kind ran before 1988, and a date field that is full is as false as one that is empty. */
const EARLIEST_MS = Date.UTC(1988, 0, 1);
const LATEST_MS = Date.UTC(2100, 0, 1);

export const isPlausibleTime = (timeMs: number): boolean => timeMs >= EARLIEST_MS && timeMs < LATEST_MS;

/** The moment nearest a reference that has this time of day. */
export function nearestWithMinutes(referenceMs: number, minutesOfDay: number): number {
  if (Math.floor((referenceMs % MS_PER_DAY) / MS_PER_MINUTE) === minutesOfDay) return referenceMs;
  const timeOfDayMs = minutesOfDay * MS_PER_MINUTE;
  return Math.round((referenceMs - timeOfDayMs) / MS_PER_DAY) * MS_PER_DAY + timeOfDayMs;
}

/** For messages that do not say where the radar stands. */
export function namedSite({ heading, fileName, site }: Provenance): Site {
  const shortId = heading?.radar;
  const isGiven = site !== undefined && site.id.slice(1) === shortId;
  return locateSite(isGiven ? site.id : shortId ? siteIdFromShortId(shortId) : null, { name: fileName, site });
}

/** The SPG numbers its radars from 3000, and only it has VCPs 80 and 90. */
const seemsTdwr = ({ code, halfword }: Message): boolean =>
  code >= CODE.firstTdwr || Math.floor(halfword(7) / 1000) === 3 || [80, 90].includes(halfword(18));

export function readSite(message: Message, { heading, fileName }: Provenance, warnings: string[]): Site {
  const [latitude, longitude] = [message.word(11) / 1000, message.word(13) / 1000];
  const place = { latitude, longitude, elevationM: message.halfword(15) * METRES_PER_FOOT };
  const { siteId, tdwr = seemsTdwr(message) } = message.note;
  const kind = tdwr ? 'tdwr' : 'wsr88d';
  if (message.own?.simulated || heading?.radar === SIMULATED_SITE_ID.slice(1)) {
    return { id: SIMULATED_SITE_ID, kind, ...place };
  }
  if (siteId && /^\w{4}$/.test(siteId)) return { id: siteId, kind, ...place };
  const named = heading?.radar ? findSitesByShortId(heading.radar) : [];
  if (heading?.radar && named.length === 0) return { id: (tdwr ? 'T' : 'K') + heading.radar, kind, ...place };
  // The heading comes first: a renamed radar keeps the identifier that it had, and test beds share one place.
  const listed = findSiteAt(latitude, longitude, named) ?? findSiteAt(latitude, longitude) ?? named.at(0);
  if (listed) return { id: listed.id, kind: listed.kind, ...place };
  const id = siteIdInFileName(fileName);
  if (!id) warnings.push(`No known radar stands at ${latitude}, ${longitude}: it is shown as ${UNNAMED_SITE_ID}.`);
  return { id: id ?? UNNAMED_SITE_ID, kind, ...place };
}

function readVolumeTimeMs(message: Message, warnings: string[]): number {
  const storedMs = message.timeMs(21);
  if (isPlausibleTime(storedMs)) return storedMs;
  const stored = `Its volume time, ${new Date(storedMs).toISOString().slice(0, 10)}, cannot be right`;
  const madeMs = [message.timeMs(24), message.timeMs(2)].find(isPlausibleTime);
  warnings.push(madeMs ? `${stored}: the time at which the product was made is shown instead.` : `${stored}.`);
  return madeMs ?? storedMs;
}

function sourceOf({ own, code, note }: Message): ProductStamp['source'] {
  if (!own?.generated) return 'operational';
  if (note.tiltCount !== undefined) return 'level3-tilts';
  return code === CODE.FTM || code === CODE.PTM || code === CODE.ASP ? 'workstation' : 'level2';
}

export function readStamp(message: Message, site: Site, warnings: string[]): ProductStamp {
  const { note } = message;
  const storedMs = readVolumeTimeMs(message, warnings);
  const noted = (timeMs: number | undefined): number => (timeMs && isPlausibleTime(timeMs) ? timeMs : storedMs);
  return {
    origin: message.own?.generated ? 'generated' : 'operational',
    source: sourceOf(message),
    site,
    timeMs: noted(note.timeMs),
    volumeTimeMs: noted(note.volumeTimeMs),
    vcp: message.halfword(18) || null,
    mode: MODES[message.halfword(17)] ?? 'M',
    incomplete: note.incomplete ?? false,
    miniVolume: note.miniVolume ?? null,
    cutNumber: null,
    quality: { ...UNKNOWN_QUALITY, tiltCount: note.tiltCount ?? 0 },
  };
}
