// What the page and the relay of `serve --relay` agree on.

/** The relay is asked as `relay?url=ADDRESS`, beside the page. */
export const RELAY_PATH = 'relay';
export const RELAY_PARAMETER = 'url';
/** Marks every request to the relay and every answer. A browser lets no other site's page send it. */
export const RELAY_HEADER = 'tdwr-relay';
/** The header's value on an answer of the relay's own, whose text says what went wrong. */
export const RELAY_FAULT = 'fault';
/** On any answer to HEAD: the relayed addresses, with spaces between them. */
export const RELAY_LIST_HEADER = 'tdwr-relayed';

/** Some servers decode a path twice, or take `..;`, `\` or a full-width dot as a way to the parent folder. */
function isPlainSegment(segment: string): boolean {
  try {
    return !/^[.\s]|[/\\%\p{Cc}]/u.test(decodeURIComponent(segment).normalize('NFKC'));
  } catch {
    return false;
  }
}

/** Whether `url` is `root` itself or lies below it, however its server reads the path. The query plays no part. */
export function isUnder(url: URL, root: URL): boolean {
  if (url.protocol !== root.protocol || url.host !== root.host || url.username || url.password) return false;
  if (url.pathname === root.pathname) return true;
  const folder = root.pathname.replace(/\/?$/, '/');
  return url.pathname.startsWith(folder) && url.pathname.slice(folder.length).split('/').every(isPlainSegment);
}

/** To be pasted into a shell. An address can come from a link or a server, so one that a shell could run is left out. */
export const relayOption = (address: string): string =>
  `--relay ${/^https?:\/\/[\w.:/%~+=@,[\]-]{1,200}$/.test(address) ? address : 'URL'}`;
