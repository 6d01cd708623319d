// Fetches vector tiles from the address that the user has chosen, and keeps the most recently shown.
import * as v from 'valibot';
import type { PaneProjection } from '../projection';
import { tilesInSight, type PaneTiles, type Tile, type TileIndex } from './tile';

const MOST_HELD = 120;
const TIMEOUT_MS = 20_000;
/** A tile that failed is asked for again when it is next needed after this. */
const RETRY_MS = 60_000;
/** OpenMapTiles ends at this zoom. */
const USUAL_MAX_ZOOM = 14;
/** The licences of the schema and of its data ask for this, whatever the service says. */
const USUAL_CREDIT = '© OpenMapTiles © OpenStreetMap contributors';

const ZOOM = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(24));
const TILE_JSON = v.object({
  tiles: v.pipe(v.array(v.string()), v.minLength(1)),
  minzoom: v.optional(ZOOM, 0),
  maxzoom: v.optional(ZOOM, USUAL_MAX_ZOOM),
  attribution: v.optional(v.string(), ''),
});

interface Service {
  template: string;
  minZoom: number;
  maxZoom: number;
  credit: string;
}

export interface TileListeners {
  onChange: () => void;
  /** Called for the first failure only. */
  onFailure: (cause: string) => void;
}

/** A service's attribution is HTML, of which only the words are kept. */
export function creditText(html: string): string {
  const entities: Record<string, string> = { '&copy;': '©', '&#169;': '©', '&amp;': '&', '&nbsp;': ' ' };
  const text = html.replace(/<[^>]*>/g, '').replace(/&#?\w+;/g, (entity) => entities[entity] ?? ' ');
  const credit = text.replace(/\s+/g, ' ').trim().slice(0, 160);
  return credit.includes('OpenStreetMap') ? credit : `${credit} ${USUAL_CREDIT}`.trim();
}

const keyOf = ({ x, y, z }: TileIndex): string => `${z}/${x}/${y}`;

export class TileSource {
  private readonly lifetime = new AbortController();
  private readonly held = new Map<string, Tile>();
  private readonly loading = new Map<string, AbortController>();
  private readonly failedAtMs = new Map<string, number>();
  private wanted = new Set<string>();
  private service: Service | null = null;
  private hasFailed = false;
  private hasBorders = false;

  /** `address` is that of a TileJSON document, or a template with {z}, {x} and {y}. */
  constructor(
    readonly address: string,
    private readonly listeners: TileListeners,
  ) {}

  /** Null while no tile is there to be credited. */
  get credit(): string | null {
    return this.held.size > 0 ? this.service!.credit : null;
  }

  get isLoading(): boolean {
    return this.loading.size > 0;
  }

  /** Asks for the missing tiles. Until one arrives, a coarser one stands in for it. */
  tilesFor(projection: PaneProjection): PaneTiles {
    if (!this.service) {
      this.load('service', (signal) => this.readService(signal));
      return { tiles: [], replacesBorders: false };
    }
    const indices = tilesInSight(projection, this.service.minZoom, this.service.maxZoom);
    for (const index of indices)
      if (!this.held.has(keyOf(index))) this.load(keyOf(index), (signal) => this.readTile(index, signal));
    const tiles = [...new Set(indices.flatMap((index) => this.nearestHeld(index) ?? []))];
    const isWhole = indices.length > 0 && indices.every((index) => this.nearestHeld(index));
    return { tiles, replacesBorders: isWhole && this.hasBorders };
  }

  /** Gives up the tiles that no pane has asked for since the last call. */
  dropUnwanted(): void {
    for (const [key, request] of this.loading) if (!this.wanted.has(key)) request.abort();
    this.wanted = new Set();
  }

  stop(): void {
    this.lifetime.abort();
  }

  private nearestHeld({ x, y, z }: TileIndex): Tile | undefined {
    const tile = this.held.get(keyOf({ x, y, z }));
    if (!tile) return z > 0 ? this.nearestHeld({ x: x >> 1, y: y >> 1, z: z - 1 }) : undefined;
    // A Map keeps the order of insertion, which makes it the list of least recently used.
    this.held.delete(tile.key);
    this.held.set(tile.key, tile);
    return tile;
  }

  private load(key: string, read: (signal: AbortSignal) => Promise<void>): void {
    this.wanted.add(key);
    if (this.loading.has(key) || Date.now() < (this.failedAtMs.get(key) ?? -Infinity) + RETRY_MS) return;
    const request = new AbortController();
    const cancelled = AbortSignal.any([this.lifetime.signal, request.signal]);
    this.loading.set(key, request);
    void read(AbortSignal.any([cancelled, AbortSignal.timeout(TIMEOUT_MS)]))
      .catch((error: Error) => {
        if (cancelled.aborted) return;
        this.failedAtMs.set(key, Date.now());
        if (!this.hasFailed) this.listeners.onFailure(error.message);
        this.hasFailed = true;
      })
      .finally(() => {
        this.loading.delete(key);
        if (!this.lifetime.signal.aborted) this.listeners.onChange();
      });
  }

  private async request(url: string, signal: AbortSignal): Promise<Response> {
    const response = await fetch(url, { signal, credentials: 'omit' }).catch((error: Error) => {
      throw new Error(error.name === 'TimeoutError' ? 'it did not answer in time' : 'it could not be reached');
    });
    if (!response.ok) throw new Error(`it answered HTTP ${response.status}`);
    return response;
  }

  private async readService(signal: AbortSignal): Promise<void> {
    const { address } = this;
    const isTemplate = address.includes('{z}');
    const content: unknown = isTemplate
      ? { tiles: [address] }
      : await (await this.request(address, signal)).json().catch(() => null);
    const { success, output } = v.safeParse(TILE_JSON, content);
    if (!success) throw new Error('its answer is not TileJSON');
    const template = decodeURI(new URL(output.tiles[0], address).href);
    this.service = {
      template,
      minZoom: output.minzoom,
      maxZoom: output.maxzoom,
      credit: creditText(output.attribution),
    };
  }

  private async readTile(index: TileIndex, signal: AbortSignal): Promise<void> {
    const url = this.service!.template.replace(/\{([xyz])\}/g, (_, name: keyof TileIndex) => String(index[name]));
    const [response, { readTile }] = await Promise.all([this.request(url, signal), import('./read-tile')]);
    const bytes = new Uint8Array(await response.arrayBuffer());
    let tile: Tile;
    try {
      tile = readTile(bytes, index);
    } catch {
      throw new Error(`tile ${keyOf(index)} is not a vector tile`);
    }
    this.hasBorders ||= tile.lines.some(({ line }) => line === 'state');
    this.held.set(tile.key, tile);
    for (const key of this.held.keys()) if (this.held.size > MOST_HELD) this.held.delete(key);
  }
}
