// Puts arriving messages into the inbox, and opens the panel for a file that holds only messages.
import { CATALOGUE } from '../../products/catalogue';
import type { StatusProduct } from '../../products/types';
import type { Jobs } from '../jobs/jobs';
import type { Status } from '../status/status';
import type { Panels } from '../view/panels';
import type { Inbox } from './inbox';
import type { Peers } from './peers';
import type { StatusProducts } from './status-products';

/** The last of each kind that a job brought. */
interface Brought {
  messageId?: Promise<string>;
  statusProduct?: StatusProduct;
}

interface Dependencies {
  status: Status;
  jobs: Jobs;
  panels: Panels;
  inbox: Inbox;
  peers: Peers;
  statusProducts: StatusProducts;
}

export function receiveMessages({ status, jobs, panels, inbox, peers, statusProducts }: Dependencies): void {
  const byJob = new Map<number, Brought>();

  async function show({ messageId, statusProduct }: Brought): Promise<void> {
    if (statusProduct) statusProducts.view(statusProduct);
    if (messageId) {
      inbox.select(await messageId);
      panels.open('inbox');
      if (statusProduct) status.notify('info', 'Status products were opened too: see Tools, Status log.');
    } else if (statusProduct) panels.open('status');
  }

  jobs.onArrival((products, job) => {
    if (job?.rereads) return;
    const brought = (job && byJob.get(job.id)) ?? {};
    for (const product of products) {
      if (product.abbreviation === 'FTM' || product.abbreviation === 'PTM')
        brought.messageId = peers.ownNumber.then((number) => inbox.add(number, product, null).id);
      else if (product.abbreviation === 'ASP' || product.abbreviation === 'GSM') {
        brought.statusProduct = product;
        status.log('info', `Received: ${CATALOGUE[product.abbreviation].name}`, product.site.id);
      }
    }
    if (job?.request.kind === 'files') byJob.set(job.id, brought);
  });
  jobs.onEnd(({ id, hasWeather }) => {
    if (!hasWeather) void show(byJob.get(id) ?? {});
    byJob.delete(id);
  });
}
