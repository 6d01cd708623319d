// The workstations open in this browser stand for the SPG interfaces of ICD 2620070 27.1.
import * as v from 'valibot';
import { createStore } from 'zustand/vanilla';
import type { TextMessageProduct } from '../../products/types';
import type { BrowserStorage, Clock } from '../base/environment';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { Status } from '../status/status';
import { createSavedFields, type SavedFields } from '../storage/saved-fields';
import type { SavedTexts } from '../storage/saved-texts';
import type { Inbox } from './inbox';
import { INTEGER, MAX_MESSAGE_LENGTH, NAME, randomId, textMessageSchema } from './text-message';
import { takeWorkstationNumber } from './workstation-number';

const CHANNEL_NAME = 'tdwr-workstation.messages';
const SIGNAL_VERSION = 1;
const POLL_MS = 2000;
/** A tab that misses this many polls has crashed or is frozen. */
const MAX_MISSED_POLLS = 4;
const RECEIPT_WAIT_MS = 8000;

/** Every workstation answers `hello` with `here`. */
const BODY = v.variant('type', [
  v.object({ type: v.picklist(['hello', 'here', 'bye']) }),
  v.object({ type: v.literal('receipt'), id: v.string() }),
  v.object({
    type: v.literal('message'),
    id: v.string(),
    to: v.array(INTEGER),
    product: textMessageSchema(MAX_MESSAGE_LENGTH),
  }),
]);
/** `seat` is the sender's number. Another release, or any page of the same origin, can write to the channel. */
const SIGNAL = v.intersect([v.object({ version: v.literal(SIGNAL_VERSION), seat: INTEGER, name: NAME }), BODY]);

export interface Peer {
  number: number;
  name: string;
}

export interface Peers extends ReadonlyStore<{ self: Peer | null; others: readonly Peer[] }> {
  ownNumber: Promise<number>;
  /** A blank name restores the default. */
  rename: (name: string) => void;
  /** Keeps `others` up to date until the result is called. Hidden tabs answer at once, though their timers are slow. */
  poll: () => () => void;
  /** Returns the addressees that did not confirm it. */
  send: (product: TextMessageProduct, to: readonly Peer[]) => Promise<Peer[]>;
}

interface Dependencies {
  storage: BrowserStorage;
  clock: Clock;
  timers: Timers;
  signal: AbortSignal;
  status: Status;
  saved: SavedTexts;
  inbox: Inbox;
}

export function createPeers({ storage, clock, timers, signal, status, saved, inbox }: Dependencies): Peers {
  const store = createStore<ReturnType<Peers['getState']>>(() => ({ self: null, others: [] }));
  const missedPolls = new Map<number, number>();
  const awaitingReceipts = new Map<string, (number: number) => void>();
  let postToChannel: ((data: unknown) => void) | undefined;
  let details: SavedFields<{ name: string }> | undefined;
  let hasWarned = false;

  function post(body: v.InferOutput<typeof BODY>): void {
    const { self } = store.getState();
    if (self) postToChannel?.({ ...body, seat: self.number, name: self.name, version: SIGNAL_VERSION });
  }

  function setPeer(number: number, name: string | null): void {
    const { others } = store.getState();
    missedPolls.delete(number);
    if ((others.find((peer) => peer.number === number)?.name ?? null) === name) return;
    const rest = others.filter((peer) => peer.number !== number);
    store.setState({ others: name === null ? rest : [...rest, { number, name }].sort((a, b) => a.number - b.number) });
  }

  function receive(data: unknown, ownNumber: number): void {
    const { success, output: received } = v.safeParse(SIGNAL, data);
    if (!success) {
      if (!hasWarned) status.log('warning', 'Another tab sent something that is not understood, and is ignored');
      hasWarned = true;
      return;
    }
    if (received.seat === ownNumber) return;
    setPeer(received.seat, received.type === 'bye' ? null : received.name);
    if (received.type === 'hello') post({ type: 'here' });
    else if (received.type === 'receipt') awaitingReceipts.get(received.id)?.(received.seat);
    else if (received.type === 'message' && received.to.includes(ownNumber)) {
      inbox.add(ownNumber, received.product, received.name);
      post({ type: 'receipt', id: received.id });
    }
  }

  async function join(): Promise<number> {
    const number = await takeWorkstationNumber(storage, signal);
    if (signal.aborted) return number;
    details = createSavedFields(saved, {
      name: `workstation.${number}`,
      description: 'details of this workstation',
      defaults: { name: `Workstation ${number}` },
      schemas: { name: NAME },
    });
    store.setState({ self: { number, name: details.getState().name } });
    details.subscribe(({ name }) => {
      store.setState({ self: { number, name } });
      post({ type: 'here' });
    });
    // Added before the channel is opened, so that it runs before the channel closes.
    signal.addEventListener('abort', () => {
      post({ type: 'bye' });
      postToChannel = undefined;
    });
    clock.onLeave(() => post({ type: 'bye' }), signal);
    postToChannel = storage.openChannel(CHANNEL_NAME, (data) => receive(data, number), signal);
    post({ type: 'hello' });
    return number;
  }

  return {
    ...readOnly(store),
    ownNumber: join(),
    rename: (name) => (v.is(NAME, name) ? details?.change({ name: name.trim() }) : details?.restoreDefaults()),
    poll() {
      post({ type: 'hello' });
      return timers.every(POLL_MS, () => {
        for (const { number } of store.getState().others) {
          missedPolls.set(number, (missedPolls.get(number) ?? 0) + 1);
          if (missedPolls.get(number)! > MAX_MISSED_POLLS) setPeer(number, null);
        }
        post({ type: 'hello' });
      });
    },
    async send(product, to) {
      const id = randomId();
      let silent = [...to];
      await new Promise<void>((resolve) => {
        timers.after(RECEIPT_WAIT_MS, resolve);
        awaitingReceipts.set(id, (number) => {
          silent = silent.filter((peer) => peer.number !== number);
          if (silent.length === 0) resolve();
        });
        post({ type: 'message', id, to: to.map(({ number }) => number), product });
      });
      awaitingReceipts.delete(id);
      for (const peer of to) {
        if (silent.includes(peer))
          status.log('warning', `${peer.name} did not confirm a text message`, product.site.id);
        else status.log('info', `Delivered a text message (${product.abbreviation}) to ${peer.name}`, product.site.id);
      }
      return silent;
    },
  };
}
