import { describeError } from '../radar/errors';
import { findSite, type Site } from '../radar/site';
import { siteAtPosition } from '../radar/site-position';
import { UsageError } from './output';

/** `ID` for a listed radar, or `[ID,]LAT,LON,FEET` for any other. */
export function siteOption(text: string | undefined): Site | undefined {
  if (text === undefined) return undefined;
  const fields = text.toUpperCase().split(',');
  const id = /^[A-Z][A-Z0-9]{3}$/.test(fields[0].trim()) ? fields.shift()!.trim() : '';
  try {
    if (fields.length === 3) return siteAtPosition(id, fields[0], fields[1], fields[2]);
    const site = fields.length === 0 ? findSite(id) : undefined;
    if (site) return site;
    const cause = text.includes(',') ? 'a position has three numbers' : 'no radar has that identifier';
    throw new Error(`${cause}; give an unlisted radar as ID,LAT,LON,FEET`);
  } catch (error) {
    throw new UsageError(`--site ${text}: ${describeError(error)}`);
  }
}

/** What to tell the user about a file of an unlisted radar or, with an empty identifier, of an unnamed one. */
export const siteAdvice = (siteId = ''): string => `give it with --site${siteId && ` ${siteId},LAT,LON,FEET`}`;
