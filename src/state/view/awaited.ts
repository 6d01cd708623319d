// A product that is on its way is AWAITED. MISSING is for one that nothing will bring.
import type { Companion } from '../../products/frames/companions';
import type { Frame } from '../../products/frames/frame';
import type { Abbreviation, Product } from '../../products/types';
import { isEndless, siteIdOf, type Job } from '../jobs/job';

export interface Arrivals {
  jobs: readonly Job[];
  /** What is generated. */
  routine: readonly Abbreviation[];
  /** The radar's. */
  products: readonly Product[];
}

/** For a moment the only simulated tables are of the first scan that was read, in which everything is NEW. */
export const isSimulatingPast = (jobs: readonly Job[]): boolean =>
  jobs.some(({ request, isCancelled }) => !isCancelled && request.kind === 'simulated-past');

export function withAwaited(frame: Frame, siteId: string | null, { jobs, routine, products }: Arrivals): Frame {
  const running = jobs.filter(({ request, isCancelled }) => !isCancelled && (siteIdOf(request) ?? siteId) === siteId);
  if (running.length === 0) return frame;
  const isReading = running.some(({ request }) => !isEndless(request));
  const followsRadials = running.some(({ request }) => isEndless(request) && request.kind !== 'level3');
  const hidesStale = isSimulatingPast(running);

  function isAwaited(name: Abbreviation, { status }: Companion): boolean {
    if (status !== 'missing') return status === 'stale' && hidesStale;
    if (!routine.includes(name)) return false;
    return isReading || (followsRadials && !products.some(({ abbreviation }) => abbreviation === name));
  }
  const marked = <Companions extends Partial<Record<Abbreviation, Companion>>>(companions: Companions): Companions =>
    Object.fromEntries(
      Object.entries(companions).map(([name, companion]) => [
        name,
        isAwaited(name as Abbreviation, companion) ? { product: null, status: 'awaited' } : companion,
      ]),
    ) as Companions;
  return { ...frame, overlays: marked(frame.overlays), storms: marked(frame.storms) };
}
