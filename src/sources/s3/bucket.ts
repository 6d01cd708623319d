import { download, downloadText, HttpError, type Connection } from '../http';
import { parseListing, type Listing } from './listing';

export interface ListOptions {
  delimiter?: string;
  startAfter?: string;
}

/** A full page of 1,000 keys is some 350 kB. */
const MAX_PAGE_BYTES = 4 * 2 ** 20;
const MAX_PAGES = 50;

/** An S3 bucket that anyone may list and read. */
export class Bucket {
  constructor(
    readonly url: URL,
    private readonly connection: Connection,
  ) {}

  async list(prefix: string, { delimiter, startAfter }: ListOptions = {}): Promise<Listing> {
    const url = new URL(this.url);
    url.searchParams.set('list-type', '2');
    url.searchParams.set('prefix', prefix);
    if (delimiter) url.searchParams.set('delimiter', delimiter);
    if (startAfter) url.searchParams.set('start-after', startAfter);
    const listing: Listing = { objects: [], folders: [] };
    for (let pageCount = 0; pageCount < MAX_PAGES; pageCount++) {
      const page = parseListing(await downloadText(url, this.connection, MAX_PAGE_BYTES));
      if (!page) throw new HttpError(url, 'did not answer with an S3 bucket listing', 'permanent');
      listing.objects = listing.objects.concat(page.objects.filter(({ key }) => key.startsWith(prefix)));
      listing.folders = listing.folders.concat(page.folders.filter((folder) => folder.startsWith(prefix)));
      if (!page.nextToken) return listing;
      url.searchParams.set('continuation-token', page.nextToken);
    }
    throw new HttpError(url, `lists more than ${MAX_PAGES} pages under ${prefix}`, 'permanent');
  }

  async read(key: string, maxBytes: number): Promise<Uint8Array> {
    const url = new URL(`./${key.split('/').map(encodeURIComponent).join('/')}`, this.url);
    return (await download(url, this.connection, maxBytes)).bytes;
  }
}
