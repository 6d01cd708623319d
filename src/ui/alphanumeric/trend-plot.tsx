import type { ReactElement } from 'react';
import type { TrendPoint } from '../../products/types';
import { hourAndMinute } from '../../radar/format';

export interface TrendSeries {
  label: string;
  colour: string;
  /** For a series that often lies on another. */
  isDashed?: boolean;
  /** Null where it is unknown. */
  valueOf: (point: TrendPoint) => number | null;
  /** Set where the radar saw no further, so that the true value may lie beyond. */
  limitOf?: (point: TrendPoint) => '<' | '>' | null;
}

export interface TrendChart {
  title: string;
  unit: string;
  decimals: number;
  /** The axis covers at least this, so that small changes look small and cells can be compared. */
  range: readonly [number, number];
  step: number;
  series: readonly TrendSeries[];
}

const [WIDTH, HEIGHT] = [300, 112];
const [LEFT, RIGHT, TOP, BOTTOM] = [28, 296, 8, 92];
const INSET = 18;
const TIME_LABEL_WIDTH = 35;
const MARKS = {
  '>': 'M0 -5L5 4H-5Z',
  '<': 'M0 5L5 -4H-5Z',
  exact: 'M-2.5 0A2.5 2.5 0 1 0 2.5 0A2.5 2.5 0 1 0 -2.5 0',
};

function valueText({ valueOf, limitOf }: TrendSeries, point: TrendPoint, decimals: number): string {
  const value = valueOf(point);
  return value === null ? 'unknown' : `${limitOf?.(point) ?? ''}${value.toFixed(decimals)}`;
}

function axisValues({ range, step, series }: TrendChart, trend: readonly TrendPoint[]): number[] {
  const values = series.flatMap(({ valueOf }) => trend.flatMap((point) => valueOf(point) ?? []));
  const first = Math.floor(Math.min(range[0], ...values) / step);
  const last = Math.ceil(Math.max(range[1], ...values) / step);
  const stride = Math.ceil((last - first) / 8);
  return Array.from({ length: Math.ceil((last - first) / stride) + 1 }, (_, index) => (first + index * stride) * step);
}

/** Needs at least one point. Time runs to scale, so that a gap shows as one. */
export function TrendPlot({ chart, trend }: { chart: TrendChart; trend: readonly TrendPoint[] }): ReactElement {
  const { title, unit, decimals, series } = chart;
  const ticks = axisValues(chart, trend);
  const [oldest, newest] = [trend[0], trend[trend.length - 1]];
  const spanMs = newest.timeMs - oldest.timeMs;
  const xOf = ({ timeMs }: TrendPoint): number =>
    LEFT + INSET + (spanMs > 0 ? (timeMs - oldest.timeMs) / spanMs : 0.5) * (RIGHT - LEFT - 2 * INSET);
  const yOf = (value: number): number =>
    BOTTOM - ((value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0])) * (BOTTOM - TOP);
  const labelled = trend.reduceRight<TrendPoint[]>(
    (kept, point) => (kept.length === 0 || xOf(kept[0]) - xOf(point) >= TIME_LABEL_WIDTH ? [point, ...kept] : kept),
    [],
  );
  const lineOf = ({ valueOf }: TrendSeries): string =>
    trend
      .map((point, index) => {
        const value = valueOf(point);
        const isJoined = index > 0 && valueOf(trend[index - 1]) !== null;
        return value === null ? '' : `${isJoined ? 'L' : 'M'}${xOf(point)} ${yOf(value)}`;
      })
      .join('');
  const spoken = (one: TrendSeries): string =>
    `${one.label}: ${trend.map((point) => `${valueText(one, point, decimals)} at ${hourAndMinute(point.timeMs)}`).join(', ')}`;

  return (
    <figure className="trend-plot">
      <figcaption>
        <strong>{title}</strong> <span className="muted">({unit})</span>
        <span className="trend-key">
          {series.map((one) => (
            <span key={one.label} style={{ color: one.colour }}>
              {one.label} {valueText(one, newest, decimals)}
            </span>
          ))}
        </span>
      </figcaption>
      <svg
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        role="img"
        aria-label={`${title} (${unit}). ${series.map(spoken).join('. ')}`}
      >
        {ticks.map((value) => (
          <g key={value} transform={`translate(${LEFT} ${yOf(value)})`}>
            <path className="rule" d={`M0 0H${RIGHT - LEFT}`} />
            <text x={-5} textAnchor="end">
              {value}
            </text>
          </g>
        ))}
        {labelled.map((point) => (
          <g key={point.timeMs} transform={`translate(${xOf(point)} ${BOTTOM})`}>
            <path className="rule" d={`M0 4V${TOP - BOTTOM}`} />
            <text y={12} textAnchor="middle">
              {hourAndMinute(point.timeMs)}
            </text>
          </g>
        ))}
        {series.map((one) => (
          <g key={one.label} fill={one.colour}>
            <path
              d={lineOf(one)}
              fill="none"
              stroke={one.colour}
              strokeWidth={1.5}
              strokeDasharray={one.isDashed ? 5 : undefined}
            />
            {trend.map((point, index) => {
              const value = one.valueOf(point);
              if (value === null) return null;
              return (
                <path
                  key={index}
                  d={MARKS[one.limitOf?.(point) ?? 'exact']}
                  transform={`translate(${xOf(point)} ${yOf(value)})`}
                >
                  <title>{`${one.label} ${valueText(one, point, decimals)} at ${hourAndMinute(point.timeMs)} UTC`}</title>
                </path>
              );
            })}
          </g>
        ))}
      </svg>
    </figure>
  );
}
