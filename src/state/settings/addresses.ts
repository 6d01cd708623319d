import { DEFAULT_ADDRESSES, type RemoteRequest } from '../../radar/source-request';

export type AddressName = 'chunks' | 'archive' | 'level3' | 'polling';
export type Addresses = Record<AddressName, string>;

export const ADDRESS_NAMES: readonly AddressName[] = ['chunks', 'archive', 'level3', 'polling'];

const { chunks, archive, level3 } = DEFAULT_ADDRESSES;
/** There is no public polling directory. */
export const PUBLIC_ADDRESSES: Readonly<Addresses> = { chunks, archive, level3, polling: '' };

/** An empty saved address means the default, so that a new release can change the default. */
export const addressesFrom = (saved: Addresses): Addresses =>
  Object.fromEntries(ADDRESS_NAMES.map((name) => [name, saved[name] || PUBLIC_ADDRESSES[name]])) as Addresses;

export function addressOf(request: RemoteRequest): [AddressName, string] {
  if (request.kind === 'live') return ['chunks', request.chunksUrl];
  if (request.kind === 'archive') return ['archive', request.archiveUrl];
  return request.kind === 'level3' ? ['level3', request.level3Url] : ['polling', request.rootUrl];
}

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

/** The absolute address of a folder, from an absolute one or a path beside the page. Throws if it is neither. */
export function resolveAddress(text: string, pageUrl: string): string {
  const address = text.trim();
  const isWellFormed = /^(https?:\/\/|\.{0,2}\/)/i.test(address) && URL.canParse(address, pageUrl);
  const url = isWellFormed ? new URL(address, pageUrl) : null;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Error(`"${address.slice(0, 80)}" is not a web address: it must start with https://, http:// or ./`);
  if (url.username || url.password) throw new Error(`the address of ${url.host} must not hold a name or password`);
  if (url.protocol === 'http:' && pageUrl.startsWith('https:') && !isLoopback(url))
    throw new Error(`a page loaded over https cannot read ${url.origin}`);
  return url.origin + url.pathname.replace(/\/?$/, '/');
}

/** The same for a TileJSON document or a template with {z}, {x} and {y}. It keeps its query, which may hold a key. */
export function resolveTileAddress(text: string, pageUrl: string): string {
  resolveAddress(text, pageUrl);
  return new URL(text.trim(), pageUrl).href.replace(/%7B([xyz])%7D/gi, '{$1}');
}
