import { findSite, type RadarKind } from '../../radar/site';
import { feedIdsOf } from '../../radar/source-request';

/** The keys of one product of one radar. */
export interface ProductStream {
  /** As in `DAL_TZ0_`. */
  prefix: string;
  /** Looked for at every poll, even after a long absence. */
  isUrgent: boolean;
  /** Also sent while the radar is down, so it does not show that the radar is scanning. */
  isStatus: boolean;
}

const words = (text: string): string[] => text.trim().split(/\s+/);

/** CR (37), ET (41), VWP (48), VIL (57), STI (58), HI (59), TVS (61), SS (62), MD (141), ASP (152), FTM and GSM. */
const DERIVED = words('NCR NET NVW NVL NST NHI NTV NSS NMD RSL FTM GSM');

/** The AWIPS identifiers of what the Level III reader knows. */
const IDENTIFIERS: Readonly<Record<RadarKind, readonly string[]>> = {
  // Codes 180, 182 and 186, and 181 in older years.
  tdwr: [...words('TZ0 TZ1 TZ2 TV0 TV1 TV2 TZL TR0 TR1 TR2'), ...DERIVED],
  // Codes 153 and 154; 99, which still carries the upper velocity tilts; 94 in older years; 30 and 38.
  wsr88d: [
    ...words('NXB NYB NZB N0B NAB N1B NBB N2B N3B NXG NYG NZG N0G NAG N1G'),
    ...words('N0U NAU N1U NBU N2U N3U N0Q NAQ N1Q NBQ N2Q N3Q NSW NCZ'),
    // Codes 161, 159 and 163. Only the lowest tilts, since each costs a listing and a download for every volume.
    ...words('N0C N0X N0K'),
    // Codes 134 and 135, which have replaced 57 and 41.
    ...words('DVL EET'),
    ...DERIVED,
  ],
};

/** The lowest tilt shows that a radar is back; the storm products may be absent until storms form. */
const URGENT = new Set(words('TZ0 TV0 N0B N0G NST NHI NTV NMD'));
const STATUS = new Set(words('RSL FTM GSM'));

export function productStreamsOf(siteId: string): ProductStream[] {
  const feedIds = feedIdsOf(siteId);
  const site = findSite(siteId);
  if (!site) throw new Error(`no radar has the identifier ${siteId}`);
  return feedIds.flatMap((feedId, index) =>
    IDENTIFIERS[site.kind].map((identifier) => ({
      prefix: `${feedId.slice(1)}_${identifier}_`,
      isUrgent: index === 0 && URGENT.has(identifier),
      isStatus: STATUS.has(identifier),
    })),
  );
}
