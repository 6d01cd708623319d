// Finds the radar of data that does not give its position.
import { findSite, siteIdInPath, UNNAMED_SITE_ID, type Site } from '../radar/site';

export interface SiteHints {
  /** The file's path. */
  name: string;
  /** The radar that the user gave. An empty identifier means that only a position was given. */
  site?: Site;
  /** For a reader that can do without the position: it gets NaN, and an empty identifier if none is known. */
  acceptsUnknownSite?: boolean;
}

export class UnknownSiteError extends Error {
  /** `siteId` is the unlisted radar that the file names, or empty if it names none. */
  constructor(readonly siteId = '') {
    super(
      siteId
        ? `it is from ${siteId}, which is not in the list of radars, and it does not give its position`
        : 'it does not say which radar it is from, and neither does its name',
    );
  }
}

/** A radar that the data names keeps that name, and never takes the position of a radar with another name. */
export function locateSite(storedId: string | null, { name, site: given, acceptsUnknownSite }: SiteHints): Site {
  const id = storedId ?? siteIdInPath(name) ?? given?.id ?? '';
  const site = given?.id === id ? given : (findSite(id) ?? (given?.id === '' ? given : undefined));
  if (site) {
    const { kind, latitude, longitude, elevationM } = site;
    return { id: id || UNNAMED_SITE_ID, kind, latitude, longitude, elevationM };
  }
  if (!acceptsUnknownSite) throw new UnknownSiteError(id);
  return { id, kind: 'wsr88d', latitude: NaN, longitude: NaN, elevationM: 0 };
}
