import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { feedGenerator, ProductGenerator } from '../index';
import type { LiveRequest, PollingRequest } from '../radar/source-request';
import { SYSTEM_CLOCK, type Clock } from '../sources/http-clock';
import { remoteSource } from '../sources/remote-source';
import { print, printFault, printJson } from './output';
import { printProblem } from './problems';
import { openProductFolder } from './product-files';
import { describeSummary } from './product-summary';
import type { ProductsOptions } from './products';
import { RecentProducts } from './recent-products';

/** Lets a signal be handled, and waits for a slow reader so that its lines do not pile up in memory. */
async function yieldToEventLoop(signal: AbortSignal): Promise<void> {
  await setImmediate();
  if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain', { signal }).catch(() => {});
}

/** Reports each product as it is made, until `signal` is aborted. Throws if the feed's address is wrong. */
export async function followUntil(
  signal: AbortSignal,
  request: LiveRequest | PollingRequest,
  { json, site, adaptation, outFolder }: ProductsOptions,
  clock: Clock = SYSTEM_CLOCK,
): Promise<void> {
  const folder = outFolder === undefined ? null : openProductFolder(outFolder, { flush: true });
  const recent = new RecentProducts(folder, json ? printJson : (summary) => print(describeSummary(summary)));
  const generator = new ProductGenerator({ adaptation, keepsGates: false, onChanges: (made) => recent.report(made) });
  const inputs = remoteSource(
    request,
    clock,
  )({
    signal,
    onNotice: (severity, text) => printFault(`${severity}: ${text}`),
    // Every change of health also comes as a notice.
    onHealth: () => {},
    onProgress: () => {},
  });
  await feedGenerator(inputs, {
    generator: {
      addScan(event) {
        // Stopping cuts the volume short. Products of that part would replace whole ones from an earlier run.
        if (signal.aborted) return;
        generator.addScan(event);
        if (event.type === 'volume-end') recent.evictOld(generator, clock.now());
      },
      addProduct: (product) => generator.addProduct(product),
      finishTilts: () => generator.finishTilts(),
    },
    site,
    signal,
    onProblem: printProblem,
    betweenSteps: () => yieldToEventLoop(signal),
  });
}

/** Runs until SIGINT or SIGTERM, and gives the exit status. A second signal ends the process at once. */
export async function follow(request: LiveRequest | PollingRequest, options: ProductsOptions): Promise<number> {
  const controller = new AbortController();
  function stop(): void {
    process.off('SIGINT', stop).off('SIGTERM', stop);
    controller.abort();
  }
  process.on('SIGINT', stop).on('SIGTERM', stop);
  await followUntil(controller.signal, request, options);
  return 0;
}
