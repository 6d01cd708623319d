import { useEffect, useState, type MouseEvent, type ReactElement } from 'react';
import { loadOverviewOutlines, type Outline } from '../../display/maps/map-data';
import { nearestBy } from '../../products/frames/series';
import { project, type GeoPoint } from '../../radar/geometry';
import { SITES, type ListedSite } from '../../radar/site';
import { useWorkstation } from '../kit/context';
import { fetchJson } from '../screen/basemap';

const [WIDTH, HEIGHT] = [560, 340];
/** How near a click must be, in the map's units. */
const PICK_DISTANCE = 14;
const SAME_SPOT_DISTANCE = 3;

interface Region {
  holds: (point: GeoPoint) => boolean;
  centre: GeoPoint;
  x: number;
  y: number;
  kmPerUnit: number;
}

/** Alaska, Hawaii and Puerto Rico as insets, then the rest. The radars of Asia, Guam and the Azores are only in the list. */
const REGIONS: readonly Region[] = [
  { holds: (at) => at.latitude > 51, centre: { latitude: 62, longitude: -152 }, x: 62, y: 288, kmPerUnit: 26 },
  { holds: (at) => at.longitude < -140, centre: { latitude: 20.5, longitude: -157.5 }, x: 155, y: 308, kmPerUnit: 10 },
  { holds: (at) => at.latitude < 20, centre: { latitude: 18.2, longitude: -66.3 }, x: 515, y: 315, kmPerUnit: 5 },
  { holds: () => true, centre: { latitude: 38, longitude: -96 }, x: 284, y: 173, kmPerUnit: 9 },
];

const isOnMap = ({ latitude, longitude }: GeoPoint): boolean => longitude < -60 && latitude > 15;

function place(point: GeoPoint): [x: number, y: number] {
  const { centre, x, y, kmPerUnit } = REGIONS.find(({ holds }) => holds(point))!;
  const { eastKm, northKm } = project(centre, point);
  return [x + eastKm / kmPerUnit, y - northKm / kmPerUnit];
}

function pathOf(outlines: readonly Outline[]): string {
  return outlines
    .map((outline) => outline.map(([longitude, latitude]) => ({ longitude, latitude })))
    .filter((points) => points.every(isOnMap))
    .map((points) => `M${points.map((point) => place(point).map((value) => value.toFixed(1))).join('L')}`)
    .join('');
}

/** The TDWRs last, so that they lie on top. */
const DOTS = SITES.filter(isOnMap)
  .map((site) => ({ site, at: place(site) }))
  .reverse();

interface SiteMapProps {
  siteId: string;
  /** Those that the search has left. */
  offered: readonly ListedSite[];
  onPick: (siteId: string) => void;
}

/** For the mouse: the list beside it does the same by keyboard. */
export function SiteMap({ siteId, offered, onPick }: SiteMapProps): ReactElement {
  const { status } = useWorkstation();
  const [path, setPath] = useState('');
  const [hoveredId, setHoveredId] = useState<string>();
  useEffect(() => {
    loadOverviewOutlines(fetchJson).then(
      (outlines) => setPath(pathOf(outlines)),
      (error: Error) => status.log('warning', `The map of the radars could not be loaded: ${error.message}`),
    );
  }, [status]);

  /** Of radars that share a spot the TDWR comes first, and each further click takes the next. */
  function siteIdAt({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): string | undefined {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()!.inverse());
    const distance = ({ at }: (typeof DOTS)[number]): number => Math.hypot(at[0] - x, at[1] - y);
    const nearest = nearestBy(DOTS, distance)!;
    if (distance(nearest) > PICK_DISTANCE) return undefined;
    const ids = DOTS.filter((dot) => distance(dot) <= distance(nearest) + SAME_SPOT_DISTANCE)
      .sort((a, b) => a.site.kind.localeCompare(b.site.kind) || distance(a) - distance(b))
      .map(({ site }) => site.id);
    return ids[(ids.indexOf(siteId) + 1) % ids.length];
  }
  function onClick(event: MouseEvent<SVGSVGElement>): void {
    const id = siteIdAt(event);
    if (id) onPick(id);
    setHoveredId(undefined);
  }

  return (
    <svg
      className="site-map"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label="Map of the radars"
      onMouseMove={(event) => setHoveredId(siteIdAt(event))}
      onMouseLeave={() => setHoveredId(undefined)}
      onClick={onClick}
    >
      <path d={path} />
      {DOTS.map(({ site, at: [x, y] }) => (
        <circle
          key={site.id}
          data-site={site.id}
          className={offered.includes(site) ? site.kind : `${site.kind} dim`}
          cx={x}
          cy={y}
          r={site.kind === 'tdwr' ? 3.4 : 2.2}
        />
      ))}
      {DOTS.filter(({ site }) => site.id === siteId || site.id === hoveredId).map(({ site, at: [x, y] }) => (
        <g key={site.id} className={site.id === siteId ? 'chosen' : undefined}>
          <circle cx={x} cy={y} r={7} />
          <text x={x} y={y < 24 ? y + 20 : y - 11} textAnchor={x < 90 ? 'start' : x > WIDTH - 90 ? 'end' : 'middle'}>
            {site.id} {site.city}
          </text>
        </g>
      ))}
      <g className="key">
        <circle className="tdwr" cx={306} cy={326} r={3.4} />
        <text x={314} y={330}>
          TDWR
        </text>
        <circle className="wsr88d" cx={364} cy={326} r={2.2} />
        <text x={371} y={330}>
          WSR-88D
        </text>
      </g>
    </svg>
  );
}
