import { isBaseProduct } from '../../products/catalogue';
import type { Product } from '../../products/types';
import { MS_PER_MINUTE } from '../../radar/units';
import type { Timers } from '../base/timers';
import type { Settings } from '../settings/settings';
import type { Shown, ShownStore } from './shown';
import type { View } from './view';

/** A longer gap separates two cases. */
const LONGEST_GAP_MS = 30 * MS_PER_MINUTE;

/** The unbroken run of a series around a time. */
export function runAround(series: readonly Product[], timeMs: number): Product[] {
  const isGapBefore = (product: Product, index: number): boolean =>
    index > 0 && product.timeMs - series[index - 1].timeMs > LONGEST_GAP_MS;
  const start = Math.max(
    0,
    series.findLastIndex(
      (product, index) => isGapBefore(product, index) && product.timeMs <= timeMs + LONGEST_GAP_MS / 2,
    ),
  );
  const end = series.findIndex((product, index) => index > start && isGapBefore(product, index));
  return series.slice(start, end < 0 ? undefined : end);
}

/** The frames that a loop goes through: the end of the shown run, without a cut that is still filling. */
export function loopFrames({ frame, timeMs }: Shown, loopMinutes: number): Product[] {
  const run = runAround(frame.series, timeMs).filter((product) => !(isBaseProduct(product) && product.filling));
  const fromMs = (run.at(-1)?.timeMs ?? 0) - loopMinutes * MS_PER_MINUTE;
  return run.filter((product) => product.timeMs >= fromMs);
}

/** Steps the view through the frames for as long as it is looping. */
export function playLoop(view: View, shown: ShownStore, display: Settings['display'], timers: Timers): void {
  let cancel: (() => void) | undefined;

  function advance(): void {
    const { loopMinutes, loopFramesPerSecond, loopDwellSeconds } = display.getState();
    const frames = loopFrames(shown.getState(), loopMinutes);
    const next = frames.find((product) => product.timeMs > (view.getState().timeMs ?? Infinity)) ?? frames[0];
    cancel = timers.after(1000 / loopFramesPerSecond + (next === frames.at(-1) ? 1000 * loopDwellSeconds : 0), advance);
    if (next) view.showTime(next.timeMs, true);
  }

  view.subscribe(({ isLooping }, before) => {
    if (isLooping === before.isLooping) return;
    cancel?.();
    if (isLooping) advance();
  });
}
