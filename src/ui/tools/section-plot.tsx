import { useLayoutEffect, useRef, useState, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { legendFor } from '../../display/annotations/legend';
import type { Point } from '../../display/layout';
import { levelText } from '../../display/readout';
import { colourAt, type Rgba } from '../../products/colours/colour-scale';
import type { ColourChoice } from '../../products/colours/palette';
import { paintSection, pointAlong, sectionGateAt, type CrossSection } from '../../products/tools/cross-section';
import { measureLine } from '../../products/tools/ruler';
import { azranText, clockTime } from '../../radar/format';
import { azimuthOf, rangeKmOf, type Position } from '../../radar/geometry';
import { clamp, KM_PER_KFT, KM_PER_NMI, roundTo } from '../../radar/units';
import { useWorkstation } from '../kit/context';

/** The room for the axes, around the section's columns and rows of one pixel each. */
export const MARGIN = { left: 38, top: 20, right: 10, bottom: 36 };
const RAMP_SLICES = 110;
const KEY_STEPS: Readonly<Record<string, Point>> = {
  ArrowLeft: { x: -5, y: 0 },
  ArrowRight: { x: 5, y: 0 },
  ArrowUp: { x: 0, y: -5 },
  ArrowDown: { x: 0, y: 5 },
};

/** At most eight round steps from zero. */
function ticksUpTo(highest: number): number[] {
  const power = 10 ** Math.floor(Math.log10(highest / 8));
  const step = power * [1, 2, 5, 10].find((factor) => highest / (factor * power) <= 8.001)!;
  return Array.from({ length: Math.floor(highest / step + 1e-6) + 1 }, (_, index) => roundTo(index * step, 3));
}

const azranOf = (position: Position): string => azranText(azimuthOf(position), rangeKmOf(position) / KM_PER_NMI);
const lengthNmiOf = ({ cuts, line }: CrossSection): number =>
  measureLine(cuts[0].product.site, line).lengthKm / KM_PER_NMI;

function Axes({ section }: { section: CrossSection }): ReactElement {
  const { columns: width, rows: height } = section;
  const [lengthNmi, topKft] = [lengthNmiOf(section), section.topKm / KM_PER_KFT];
  return (
    <>
      <text y={-7} className="end">{`A ${azranOf(section.line.from)}`}</text>
      <text x={width} y={-7} textAnchor="end" className="end">{`B ${azranOf(section.line.to)}`}</text>
      {ticksUpTo(topKft).map((kft) => (
        <g key={kft} transform={`translate(0 ${Math.round(height * (1 - kft / topKft)) + 0.5})`}>
          <path d={`M-4 0H${width}`} />
          <text x={-7} y={4} textAnchor="end">
            {kft}
          </text>
        </g>
      ))}
      {ticksUpTo(lengthNmi).map((nmi) => (
        <g key={nmi} transform={`translate(${Math.round((width * nmi) / lengthNmi) + 0.5} ${height})`}>
          <path d="M0 0v5" />
          <text y={16} textAnchor="middle">
            {nmi}
          </text>
        </g>
      ))}
      <text x={width / 2} y={height + 31} textAnchor="middle">
        Distance from A (nmi)
      </text>
      <text transform={`translate(-28 ${height / 2}) rotate(-90)`} textAnchor="middle">
        Height above the radar (kft)
      </text>
    </>
  );
}

function ColourKey({ section, colours }: { section: CrossSection; colours: ColourChoice }): ReactElement {
  const { cuts } = section;
  const { product, field } = cuts.find((cut) => cut.field.doubtfulLevel !== undefined) ?? cuts[0];
  const { unit, ramp, swatches } = legendFor(product, colours, field)!;
  const fillOf = ([red, green, blue, alpha]: Rgba): string => `rgb(${red} ${green} ${blue} / ${alpha / 255})`;
  const pitch = ramp ? 22 : section.columns / swatches.length;
  const rampLeft = swatches.length * pitch + 12;
  const rampWidth = section.columns - rampLeft;
  const valueAt = (share: number): number => ramp!.ticks[0] + share * (ramp!.ticks.at(-1)! - ramp!.ticks[0]);
  return (
    <svg
      width={MARGIN.left + section.columns + MARGIN.right}
      height={24}
      role="img"
      aria-label={`Colour scale in ${unit}`}
      shapeRendering="crispEdges"
    >
      <text y={9}>{unit}</text>
      <g transform={`translate(${MARGIN.left})`} textAnchor="middle">
        <rect width={section.columns} height={10} />
        {swatches.map(({ label, colour }, index) => (
          <g key={index} transform={`translate(${index * pitch})`}>
            <rect width={pitch - 2} height={10} fill={fillOf(colour)} />
            <text x={pitch / 2 - 1} y={22}>
              {label}
            </text>
          </g>
        ))}
        {ramp &&
          Array.from({ length: RAMP_SLICES }, (_, slice) => (
            <rect
              key={slice}
              x={rampLeft + (slice * rampWidth) / RAMP_SLICES}
              width={rampWidth / RAMP_SLICES}
              height={10}
              fill={fillOf(colourAt(ramp.scale, valueAt((slice + 0.5) / RAMP_SLICES)))}
            />
          ))}
        {ramp?.ticks.map((tick, index) => (
          <text key={tick} x={rampLeft + (index * rampWidth) / (ramp.ticks.length - 1)} y={22}>
            {tick}
          </text>
        ))}
      </g>
    </svg>
  );
}

function readoutOf(section: CrossSection, { x, y }: Point): string {
  const gate = sectionGateAt(section, x, y);
  const heightKft = ((1 - (y + 0.5) / section.rows) * section.topKm) / KM_PER_KFT;
  const place = `${(((x + 0.5) / section.columns) * lengthNmiOf(section)).toFixed(1)} nmi from A · ${heightKft.toFixed(1)} kft ARL`;
  if (!gate) return `Not scanned · ${place}`;
  const { product, field, elevationDeg } = gate.cut;
  return `${levelText(product, field, gate.level)} · ${place} · ${elevationDeg.toFixed(1)}° cut of ${clockTime(product.timeMs)}`;
}

export function SectionPlot({ section, name }: { section: CrossSection; name: string }): ReactElement {
  const { settings, cursor } = useWorkstation();
  const canvas = useRef<HTMLCanvasElement>(null);
  const colours = useStore(settings.colours);
  const [probe, setProbe] = useState<Point | null>(null);
  useLayoutEffect(() => {
    canvas
      .current!.getContext('2d')!
      .putImageData(new ImageData(paintSection(section, colours), section.columns), 0, 0);
  }, [section, colours]);

  /** The map's cursor shows the ground below the probe. */
  function moveProbe(point: Point | null): void {
    const to = point && { x: clamp(point.x, 0, section.columns - 1), y: clamp(point.y, 0, section.rows - 1) };
    const position = to && pointAlong(section.line.from, section.line.to, (to.x + 0.5) / section.columns);
    setProbe(to);
    cursor.move({ position, isByKeyboard: to !== null });
  }

  function onPointerMove({ currentTarget, clientX, clientY }: PointerEvent): void {
    const { left, top } = currentTarget.getBoundingClientRect();
    moveProbe({ x: Math.floor(clientX - left), y: Math.floor(clientY - top) });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const { x, y } = probe ?? { x: section.columns / 2, y: section.rows / 2 };
    moveProbe({ x: x + step.x, y: y + step.y });
  }

  return (
    <div className="section-plot">
      <canvas
        ref={canvas}
        width={section.columns}
        height={section.rows}
        style={{ left: MARGIN.left, top: MARGIN.top }}
        role="img"
        aria-label={`${name} from A to B; the arrow keys read values`}
        tabIndex={0}
        onPointerDown={onPointerMove}
        onPointerMove={onPointerMove}
        // A lifted finger leaves its reading on the screen.
        onPointerLeave={({ pointerType }) => pointerType !== 'touch' && moveProbe(null)}
        onBlur={() => moveProbe(null)}
        onKeyDown={onKeyDown}
      />
      <svg width={MARGIN.left + section.columns + MARGIN.right} height={MARGIN.top + section.rows + MARGIN.bottom}>
        <g transform={`translate(${MARGIN.left} ${MARGIN.top})`}>
          <Axes section={section} />
          {probe && <circle cx={probe.x + 0.5} cy={probe.y + 0.5} r={4} />}
        </g>
      </svg>
      <ColourKey section={section} colours={colours} />
      <output aria-label="Section readout" className={probe ? undefined : 'muted'}>
        {probe ? readoutOf(section, probe) : 'Hatched air was not scanned. Point at the section to read it.'}
      </output>
    </div>
  );
}
