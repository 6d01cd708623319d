// The two performance marks that each opened input sets.
import { isEndless, type Job } from '../jobs/job';
import type { Jobs } from '../jobs/jobs';

export interface PerformanceMarks {
  /** Call as a scene is handed to the renderer. Call the result once that scene is on the canvas. */
  beginDraw: () => () => void;
}

const mark = (name: string, { label }: Job): void => void performance.mark(name, { detail: { input: label } });

export function createPerformanceMarks(jobs: Jobs): PerformanceMarks {
  const readyJobIds = new Set<number>();
  let awaitingDraw: Job | null = null;

  function markReady(job: Job): void {
    if (job.hasWeather && !job.isBackground && !readyJobIds.has(job.id)) mark('volume-products-ready', job);
    readyJobIds.add(job.id);
  }

  jobs.onFirstWeather((job) => job.isBackground || (awaitingDraw = job));
  jobs.onArrival((products, job) => {
    if (job && isEndless(job.request) && products.some((product) => product.abbreviation === 'CR')) markReady(job);
  });
  jobs.onEnd((job, { kind }) => {
    if (kind === 'finished') markReady(job);
    readyJobIds.delete(job.id);
  });

  return {
    beginDraw() {
      const job = awaitingDraw;
      awaitingDraw = null;
      return () => {
        if (!job) return;
        mark('first-radials-drawn', job);
        jobs.workerFor(job.request).send('drawn');
      };
    },
  };
}
