// What lies under a pane's symbols, and the names on it.
import { isBaseProduct } from '../../products/catalogue';
import type { Product } from '../../products/types';
import { coverageKm } from '../compose-pane';
import { runwaySegments } from '../maps/map-data';
import type { Memo } from '../memo';
import type { ImageDrawing } from '../scene';
import * as offline from './basemap-ground';
import type { MapModel, MapPaneModel } from './map-model';
import type { Ground, LineStyle, PlaceLabel, Segments } from './map-scene';
import { LINES } from './map-style';
import { thinOut } from './paint/place-labels';
import type { PaneProjection } from './projection';
import { TILE_LINES, type PaneTiles } from './tiles/tile';

const ORDER = { water: 0, linesBehind: 100, gates: 200, linesInFront: 300, radars: 400 };
/** Counties crowd into a haze below this scale. */
const COUNTY_PIXELS_PER_KM = 0.55;
const NEAR_COUNTY_PIXELS_PER_KM = 1.6;
const RUNWAY_PIXELS_PER_KM = 2.5;
/** A larger step between two gates is shear or a fold, which smoothing must leave sharp. */
const VELOCITY_JUMP_MPS = 8;
/** Names are chosen anew at these steps of zoom. */
const ZOOM_STEP = 0.25;
/** A tile's town is the offline map's if it has the same name and lies this near, in deck.gl's world (about 20 km). */
const SAME_PLACE_DISTANCE = 0.3;

export interface GroundContext {
  model: MapModel;
  pane: MapPaneModel;
  projection: PaneProjection;
  tiles: PaneTiles;
  memo: Memo;
}

function largestBlendOf(product: Product): number {
  if (!isBaseProduct(product) || product.abbreviation !== 'V') return Infinity;
  return Math.min(VELOCITY_JUMP_MPS, product.nyquistMps || Infinity);
}

/** The rings are labelled on their side that faces the middle of the pane, to the nearest 30°. */
function labelAzimuthDeg({ view: { centre, rangeKm } }: PaneProjection): number {
  if (Math.hypot(centre.eastKm, centre.northKm) < rangeKm / 2) return 180;
  return 30 * Math.round(Math.atan2(centre.eastKm, centre.northKm) / (Math.PI / 6));
}

function lineGround({ pane, projection, tiles, memo }: GroundContext): Ground[] {
  const { basemap, maps, siteId } = pane;
  const { site, pixelsPerKm } = projection;
  const { product } = pane.frames[0];
  const base = maps.inFront ? ORDER.linesInFront : ORDER.linesBehind;
  const lines = (id: string, segments: Segments, style: LineStyle, order: number, isHidden = false): Ground => ({
    kind: 'lines',
    id,
    segments,
    style,
    order: base + order,
    isHidden,
  });
  function own(
    name: string,
    input: unknown,
    make: () => Segments,
    style: LineStyle,
    order: number,
    isShown: boolean,
  ): Ground {
    const id = `${siteId}-${name}`;
    return lines(id, memo.get(id, [site.latitude, site.longitude, input], make), style, order, !isShown);
  }

  const ground = tiles.tiles.flatMap((tile) =>
    tile.lines.map(({ line, segments }) =>
      lines(
        `tile-${tile.key}-${line}`,
        segments,
        LINES[line],
        10 + TILE_LINES.indexOf(line),
        line === 'state' && !(maps.states && tiles.replacesBorders),
      ),
    ),
  );
  if (basemap) {
    const showsCounties = maps.counties && pixelsPerKm >= COUNTY_PIXELS_PER_KM;
    // Counties need the state lines to close.
    const showsStates = maps.states ? !tiles.replacesBorders : showsCounties;
    const fromKm = (segmentsKm: () => ArrayLike<number>) => (): Segments => offline.toSegments(site, segmentsKm());
    ground.push(
      own(
        'counties',
        basemap,
        fromKm(() => basemap.counties),
        pixelsPerKm < NEAR_COUNTY_PIXELS_PER_KM ? LINES.farCounty : LINES.county,
        2,
        showsCounties,
      ),
      own(
        'states',
        basemap,
        fromKm(() => basemap.states),
        maps.states ? LINES.state : LINES.county,
        20,
        showsStates,
      ),
      own(
        'runways',
        basemap,
        fromKm(() => runwaySegments(basemap)),
        LINES.runway,
        21,
        maps.airports && pixelsPerKm >= RUNWAY_PIXELS_PER_KM,
      ),
    );
  }
  if (product) {
    const reachKm = coverageKm(product);
    const rings = (rangesKm: number[]) => (): Segments => offline.ringSegments(site, rangesKm);
    ground.push(
      ...offline.RING_SPACINGS_NMI.map((nmi) =>
        own(
          `rings-${reachKm}-${nmi}`,
          null,
          rings(offline.ringRangesKm(nmi, reachKm)),
          LINES.ring,
          0,
          maps.rings && nmi === offline.ringSpacingAt(pixelsPerKm),
        ),
      ),
      own(`limit-${reachKm}`, null, rings([reachKm]), LINES.limit, 1, maps.rings),
    );
  }
  return ground;
}

export function groundOf(context: GroundContext, images: ImageDrawing[]): Ground[] {
  const { model, pane, projection, tiles, memo } = context;
  const { site } = projection;
  const { product } = pane.frames[0];
  const largestBlend = model.isSmooth && product ? largestBlendOf(product) : null;
  const id = `${pane.siteId}-radars`;
  const sites = memo.get(id, [site.latitude, site.longitude], () => offline.radarsNear(site));
  return [
    ...tiles.tiles.flatMap(({ key, water }): Ground[] =>
      water.polygons.length > 0 ? [{ kind: 'areas', id: `tile-${key}-water`, ...water, order: ORDER.water }] : [],
    ),
    ...images.map((image, index): Ground => ({
      ...image,
      kind: 'gates',
      site,
      largestBlend,
      order: ORDER.gates + index,
    })),
    ...lineGround(context),
    { kind: 'radars', id, sites, order: ORDER.radars, isHidden: !model.showsRadars },
  ];
}

function withoutRepeats(known: readonly PlaceLabel[], added: PlaceLabel[]): PlaceLabel[] {
  const byName = new Map<string, PlaceLabel[]>();
  for (const label of added.length > 0 ? known : []) byName.set(label.text, [...(byName.get(label.text) ?? []), label]);
  const isKnown = ({ text, world }: PlaceLabel): boolean =>
    byName
      .get(text)
      ?.some((other) => Math.hypot(other.world.x - world.x, other.world.y - world.y) < SAME_PLACE_DISTANCE) ?? false;
  return added.filter((label) => !isKnown(label));
}

/** Most important first. */
export function placesOf({ model, pane, projection, tiles, memo }: GroundContext, paneId: string): PlaceLabel[] {
  const { basemap, maps, siteId } = pane;
  const { site, camera, pixelsPerKm } = projection;
  const { product } = pane.frames[0];
  const all = memo.get(`${siteId}-names`, [basemap], () => (basemap ? offline.basemapLabels(site, basemap) : []));
  const zoom = Math.floor(camera.zoom / ZOOM_STEP) * ZOOM_STEP;
  const names = memo.get(`${paneId}-names`, [all, siteId, maps, model.showsRadars, zoom, ...tiles.tiles], () => {
    const isOn = ({ kind }: PlaceLabel): boolean =>
      kind === 'airport' || kind === 'runway' ? maps.airports : kind === 'road' || kind === 'water' || maps.cities;
    const fromTiles = withoutRepeats(
      all,
      tiles.tiles.flatMap((tile) => tile.names),
    );
    const [major, minor] = [true, false].map((isMajor) =>
      all.filter(({ kind }) => (kind === 'city' || kind === 'runway') === isMajor),
    );
    const radars = model.showsRadars ? offline.radarLabels(offline.radarsNear(site)) : [];
    const roads = fromTiles.filter(({ kind }) => kind === 'road');
    const rest = [...minor, ...fromTiles.filter(({ kind }) => kind !== 'road'), ...roads];
    return thinOut([...major.filter(isOn), ...radars, ...rest.filter(isOn)], zoom, pixelsPerKm);
  });
  if (!product || !maps.rings) return names;
  const spacingNmi = offline.ringSpacingAt(pixelsPerKm);
  const rangesKm = offline.ringRangesKm(spacingNmi, coverageKm(product));
  return [...offline.ringLabels(site, rangesKm, labelAzimuthDeg(projection)), ...names];
}
