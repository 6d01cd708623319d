import { findSite, isSimulated } from '../../radar/site';

export function radarName(id: string): string {
  const site = findSite(id);
  return site ? `${id}  ${site.city}, ${site.state}` : isSimulated({ id }) ? `${id}  Simulator` : id;
}
