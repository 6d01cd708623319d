// The airport from above, north up. The drawing's units are close to CSS pixels, so that text keeps its size.
import { useId, type ReactElement } from 'react';
import type { AirportReport } from '../../products/frames/airport-report';
import { GUST_FRONT_COLOUR } from '../../products/tables/gust-front-tables';
import { MICROBURST_COLOUR } from '../../products/tables/microburst-tables';
import type { RunwayCorridor } from '../../products/types';
import { distanceKm, project, type Position } from '../../radar/geometry';
import { KM_PER_NMI } from '../../radar/units';

const [WIDTH, HEIGHT] = [336, 230];
const MARGIN_KM = 0.8;
/** How far a runway's name stands from its end, and the room that it needs. */
const NAME = { distance: 12, width: 21, height: 10 };

type Point = [x: number, y: number];
/** `BESIDE` is a box without a hazard, in a corridor that has one. */
type BoxLook = RunwayCorridor['state']['type'] | 'BESIDE';
/** Where boxes overlap, the later look covers the earlier. */
const LOOKS: readonly BoxLook[] = ['CLEAR', 'BESIDE', 'NO DATA', 'WSA', 'MBA'];
const KEY: readonly (readonly [BoxLook, string])[] = [
  ['MBA', 'Microburst alert'],
  ['WSA', 'Wind-shear alert'],
  ['NO DATA', 'No data'],
  ['CLEAR', 'Seen, no alert'],
];

/** No part of a corridor looks clear unless all of it is. */
function lookOf({ state }: RunwayCorridor, box: RunwayCorridor['boxes'][number]): BoxLook {
  if (box.state !== 'CLEAR' || state.type === 'CLEAR') return box.state;
  return state.type === 'NO DATA' ? 'NO DATA' : 'BESIDE';
}

function fitTo(places: readonly Position[]): { unitsPerKm: number; pointOf: (place: Position) => Point } {
  const [east, north] = (['eastKm', 'northKm'] as const).map((key) => {
    const values = places.map((place) => place[key]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    return { middleKm: (low + high) / 2, sizeKm: high - low + 2 * MARGIN_KM };
  });
  const unitsPerKm = Math.min(WIDTH / east.sizeKm, HEIGHT / north.sizeKm);
  return {
    unitsPerKm,
    pointOf: ({ eastKm, northKm }) => [
      WIDTH / 2 + (eastKm - east.middleKm) * unitsPerKm,
      HEIGHT / 2 - (northKm - north.middleKm) * unitsPerKm,
    ],
  };
}

/** Each name stands before its threshold, and moves farther out while another is in its way. */
function placeNames(runways: readonly { name: string; point: Point }[][]): { name: string; point: Point }[] {
  const placed: { name: string; point: Point }[] = [];
  const isTaken = ([x, y]: Point): boolean =>
    placed.some(({ point }) => Math.abs(point[0] - x) < NAME.width && Math.abs(point[1] - y) < NAME.height);
  for (const ends of runways) {
    ends.forEach(({ name, point: [x, y] }, index) => {
      const [otherX, otherY] = ends[1 - index].point;
      const length = Math.hypot(x - otherX, y - otherY);
      const at = (out: number): Point => [x + (out * (x - otherX)) / length, y + (out * (y - otherY)) / length];
      let out = NAME.distance;
      while (isTaken(at(out))) out += 2;
      placed.push({ name, point: at(out) });
    });
  }
  return placed;
}

export function RunwayDiagram({ report }: { report: AirportReport }): ReactElement {
  const { airport, origin, centre, corridors, outflows, gustFronts } = report;
  const hatchId = useId();
  const boxes = corridors.flatMap((corridor) => corridor.boxes.map((box) => ({ ...box, look: lookOf(corridor, box) })));
  const { unitsPerKm, pointOf } = fitTo(boxes.flatMap((box) => box.corners));
  const pointsOf = (places: readonly Position[]): string =>
    places.map((place) => pointOf(place).map((value) => value.toFixed(1))).join(' ');
  const runways = airport.runways.map(({ ends }) =>
    ends.map((end) => ({ name: end.name, point: pointOf(project(origin, end)) })),
  );
  const near = outflows.filter(({ position }) => distanceKm(position, centre) * unitsPerKm < WIDTH);
  const fronts = gustFronts.product?.fronts ?? [];
  const fillOf = (look: BoxLook): string | undefined => (look === 'NO DATA' ? `url(#${hatchId})` : undefined);

  return (
    <figure className="runway-diagram">
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Runways and corridors of ${airport.id}`}>
        <pattern id={hatchId} width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
          <path d="M1 0v5" className="hatch" />
        </pattern>
        {LOOKS.map((look) => (
          <g key={look} data-look={look} fill={fillOf(look)}>
            {boxes.map((box, index) => box.look === look && <polygon key={index} points={pointsOf(box.corners)} />)}
          </g>
        ))}
        {runways.map((ends) => (
          <polyline key={ends[0].name} className="runway" points={ends.map(({ point }) => point).join(' ')} />
        ))}
        {fronts.map(({ id, points, confirmed, forecasts }) => (
          <g key={id} className="front" stroke={`#${GUST_FRONT_COLOUR}`}>
            <polyline points={pointsOf(points)} className={confirmed ? undefined : 'unconfirmed'} />
            {forecasts.map((forecast) => (
              <polyline key={forecast.minutesAhead} points={pointsOf(forecast.points)} className="forecast" />
            ))}
          </g>
        ))}
        {placeNames(runways).map(({ name, point: [x, y] }) => (
          <text key={name} x={x} y={y}>
            {name}
          </text>
        ))}
        {near.toReversed().map(({ id, type, outline, position, shape, lossKt, isConfirmed }) => {
          const [x, y] = pointOf(position);
          return (
            <g key={id} className="outflow" color={type === 'microburst' ? `#${MICROBURST_COLOUR}` : '#fff'}>
              <polygon points={pointsOf(outline)} className={isConfirmed ? undefined : 'unconfirmed'} />
              <text x={x} y={y - shape.radiusKm * unitsPerKm}>{`${lossKt}${isConfirmed ? '' : '?'}`}</text>
            </g>
          );
        })}
        <path className="scale" d={`M8 ${HEIGHT - 11}v4h${KM_PER_NMI * unitsPerKm}v-4`} />
        <text x={KM_PER_NMI * unitsPerKm + 26} y={HEIGHT - 9}>
          1 nmi
        </text>
        <text x={16} y={12}>
          N ↑
        </text>
      </svg>
      <figcaption>
        {KEY.map(([look, label]) => (
          <span key={look}>
            <svg viewBox="0 0 12 12" aria-hidden="true">
              <rect width="12" height="12" data-look={look} fill={fillOf(look)} />
            </svg>
            {label}
          </span>
        ))}
        <span>Shapes give their loss in knots; “?” is unconfirmed.</span>
      </figcaption>
    </figure>
  );
}
