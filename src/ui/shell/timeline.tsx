import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';
import { useStore } from 'zustand';
import { isBaseProduct } from '../../products/catalogue';
import { nearestBy } from '../../products/frames/series';
import { clockTime, hourAndMinute, isoDate } from '../../radar/format';
import { runAround } from '../../state/view/loop';
import { useIsCompact } from '../kit/compact';
import { useWorkstation } from '../kit/context';
import { Select } from '../kit/fields';
import { Icon } from '../kit/icon';

const SPEEDS = [1, 2, 4, 6, 10, 15].map((rate) => [rate, `${rate} frames/s`] as const);
const DWELLS = [0, 0.5, 1, 2, 4].map((seconds) => [seconds, `dwell ${seconds} s`] as const);
const SPANS = [15, 30, 60, 180, 720].map(
  (minutes) => [minutes, minutes < 120 ? `last ${minutes} min` : `last ${minutes / 60} h`] as const,
);
/** How far before and after the frames the radar's other scans are shown. */
const MARGIN_MS = 6 * 60_000;
const TRACK_UNITS = 1000;

/** Tall ticks are the frames of the shown product; short ones are every other cut that the radar scanned. */
function Track(): ReactElement {
  const { shown, view } = useWorkstation();
  const { frame, products, timeMs } = useStore(shown);
  const run = runAround(frame.series, frame.product?.timeMs ?? timeMs);
  const [firstMs, lastMs] = [run[0]?.timeMs ?? timeMs, run.at(-1)?.timeMs ?? timeMs];
  const scans = products.filter(
    (product) =>
      isBaseProduct(product) && product.timeMs >= firstMs - MARGIN_MS && product.timeMs <= lastMs + MARGIN_MS,
  );
  const [fromMs, toMs] = [
    Math.min(firstMs, scans[0]?.timeMs ?? firstMs),
    Math.max(lastMs, scans.at(-1)?.timeMs ?? lastMs),
  ];
  const xOf = (atMs: number): number =>
    toMs === fromMs ? TRACK_UNITS : (TRACK_UNITS * (atMs - fromMs)) / (toMs - fromMs);
  const ticks = (items: readonly { timeMs: number }[], top: number): string =>
    [...new Set(items.map((item) => item.timeMs))].map((atMs) => `M${xOf(atMs).toFixed(1)} ${top}V22`).join('');

  function scrub({ currentTarget, clientX, buttons, pointerId }: PointerEvent<HTMLElement>): void {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, width } = currentTarget.getBoundingClientRect();
    const nearest = nearestBy(run, (product) => Math.abs(xOf(product.timeMs) / TRACK_UNITS - (clientX - left) / width));
    if (nearest) view.showFrame(nearest);
  }
  const goToFirst = ({ key }: KeyboardEvent): void => void (key === 'Home' && run[0] && view.showFrame(run[0]));

  return (
    <div className="row grow time-span">
      <span className="muted">{run.length > 0 && hourAndMinute(fromMs)}</span>
      <div
        className="track grow"
        role="slider"
        tabIndex={0}
        aria-label="Time"
        aria-valuemin={0}
        aria-valuemax={run.length}
        aria-valuenow={frame.product ? run.indexOf(frame.product) + 1 : 0}
        aria-valuetext={
          frame.product ? `${isoDate(frame.product.timeMs)} ${clockTime(frame.product.timeMs)} UTC` : 'no frame'
        }
        onPointerDown={scrub}
        onPointerMove={scrub}
        onKeyDown={goToFirst}
      >
        <svg viewBox={`0 0 ${TRACK_UNITS} 26`} preserveAspectRatio="none" aria-hidden="true">
          <path className="scans" d={`M0 22H${TRACK_UNITS}${ticks(scans, 17)}`} />
          <path className="frames" d={ticks(run, 8)} />
          {frame.product && <path className="now" d={`M${xOf(frame.product.timeMs)} 3V23`} />}
        </svg>
      </div>
      <span className="muted">{run.length > 0 && hourAndMinute(toMs)}</span>
    </div>
  );
}

export function LoopSettings(): ReactElement {
  const { settings } = useWorkstation();
  const { loopFramesPerSecond, loopDwellSeconds, loopMinutes } = useStore(settings.display);
  return (
    <>
      <Select
        label="Loop length"
        isBare
        value={loopMinutes}
        options={SPANS}
        onChange={(value) => settings.display.change({ loopMinutes: value })}
      />
      <Select
        label="Loop speed"
        isBare
        value={loopFramesPerSecond}
        options={SPEEDS}
        onChange={(value) => settings.display.change({ loopFramesPerSecond: value })}
      />
      <Select
        label="Dwell on the last frame"
        isBare
        value={loopDwellSeconds}
        options={DWELLS}
        onChange={(value) => settings.display.change({ loopDwellSeconds: value })}
      />
    </>
  );
}

export function Timeline(): ReactElement {
  const { view, shown } = useWorkstation();
  const isLooping = useStore(view, (view) => view.isLooping);
  const isFollowing = useStore(view, (view) => view.timeMs === null);
  const isLive = useStore(shown, (shown) => shown.provenance === 'REPLAY');
  const isCompact = useIsCompact();
  return (
    <footer className="timeline row" aria-label="Timeline">
      <button
        type="button"
        className="icon"
        aria-label="Earlier frame"
        title="Earlier frame (←)"
        onClick={() => view.stepTime(-1)}
      >
        <Icon name="earlier" />
      </button>
      <button type="button" title="Loop (Space)" aria-pressed={isLooping} onClick={view.toggleLoop}>
        Loop
      </button>
      <button
        type="button"
        className="icon"
        aria-label="Later frame"
        title="Later frame (→)"
        onClick={() => view.stepTime(1)}
      >
        <Icon name="later" />
      </button>
      <Track />
      <button
        type="button"
        title="Follow the newest (End)"
        aria-pressed={isFollowing}
        onClick={() => view.showTime(null)}
      >
        {isLive && !isFollowing ? 'Back to live' : 'Newest'}
      </button>
      {!isCompact && <LoopSettings />}
    </footer>
  );
}
