import { findSite, findSiteAt, siteIdInFileName, UNNAMED_SITE_ID, type Site } from '../../radar/site';
import { locateSite, type SiteHints } from '../site-hints';
import type { RadialMessage } from './radial-messages';
import type { VolumeHeader } from './wire';

const TDWR_PATTERNS = [80, 90];

export function resolveSite(message: RadialMessage, header: VolumeHeader | null, hints: SiteHints): Site {
  const storedId = message.siteId ?? header?.siteId ?? null;
  const location = message.location();
  if (!location) return locateSite(storedId, hints);
  const id =
    storedId ??
    findSiteAt(location.latitude, location.longitude)?.id ??
    siteIdInFileName(hints.name) ??
    (hints.site?.id || UNNAMED_SITE_ID);
  const looksLikeTdwr = header?.isTdwr === true || TDWR_PATTERNS.includes(message.vcp ?? 0);
  const kind = findSite(id)?.kind ?? (looksLikeTdwr ? 'tdwr' : 'wsr88d');
  // A TDWR puts its antenna's height above sea level in both fields.
  const elevationM = location.siteHeightM + (kind === 'tdwr' ? 0 : location.feedhornHeightM);
  return { id, kind, latitude: location.latitude, longitude: location.longitude, elevationM };
}
