// Each message has a storage key of its own, so that no tab overwrites what another has received.
import * as v from 'valibot';
import { createStore } from 'zustand/vanilla';
import type { TextMessageProduct } from '../../products/types';
import { readOnly, type ReadonlyStore } from '../base/store';
import type { Timers } from '../base/timers';
import type { Status } from '../status/status';
import { FORMAT_VERSION, KEY_PREFIX, parseSaved, type SavedText, type SavedTexts } from '../storage/saved-texts';
import { INTEGER, isSameMessage, NAME, randomId, textMessageSchema, TIME } from './text-message';

const NAME_PREFIX = 'inbox.';
/** These two limits keep a file full of messages from using the space that the settings need. */
const MAX_MESSAGES = 200;
const MAX_STORED_LENGTH = 8000;

/** `seat` is the stored name of `workstationNumber`. */
const STORED_MESSAGE = v.object({
  version: v.number(),
  seat: INTEGER,
  from: v.nullable(NAME),
  receivedMs: TIME,
  isRead: v.fallback(v.boolean(), false),
  product: textMessageSchema(MAX_STORED_LENGTH),
});

export interface InboxMessage {
  id: string;
  /** Of the workstation whose inbox it is in. */
  workstationNumber: number;
  /** The sender's name; null for one from a file or a feed. */
  from: string | null;
  receivedMs: number;
  isRead: boolean;
  product: TextMessageProduct;
}

interface InboxState {
  /** Those of every workstation in this browser, the last received first. */
  messages: readonly InboxMessage[];
  selectedId: string | null;
}

export interface Inbox extends ReadonlyStore<InboxState> {
  /** Returns the message in the inbox, which may have been there already. */
  add: (workstationNumber: number, product: TextMessageProduct, from: string | null) => InboxMessage;
  remove: (id: string) => void;
  setRead: (id: string, isRead: boolean) => void;
  select: (id: string | null) => void;
}

export function createInbox(saved: SavedTexts, status: Status, timers: Timers): Inbox {
  const store = createStore<InboxState>(() => ({ messages: [], selectedId: null }));
  const storedAs = (id: string): SavedText => saved.open(NAME_PREFIX + id, 'messages');

  function replace(id: string, message: InboxMessage | null): void {
    const others = store.getState().messages.filter((other) => other.id !== id);
    const messages = message ? [message, ...others] : others;
    store.setState({ messages: messages.sort((a, b) => b.receivedMs - a.receivedMs || a.id.localeCompare(b.id)) });
  }

  function load(name: string): void {
    if (!name.startsWith(NAME_PREFIX)) return;
    const id = name.slice(NAME_PREFIX.length);
    const text = storedAs(id).read();
    if (text === null) return replace(id, null);
    try {
      const { seat, from, receivedMs, isRead, product } = parseSaved(text, STORED_MESSAGE);
      replace(id, { id, workstationNumber: seat, from, receivedMs, isRead, product });
    } catch (error) {
      const problem = `A saved message cannot be read (${(error as Error).message})`;
      status.log('warning', `${problem}. It is left in storage as ${KEY_PREFIX}${name}`);
    }
  }

  function save(message: InboxMessage): void {
    const { id, workstationNumber: seat, ...fields } = message;
    replace(id, message);
    if (message.product.text.length <= MAX_STORED_LENGTH)
      storedAs(id).write(JSON.stringify({ version: FORMAT_VERSION, seat, ...fields }));
  }

  function remove(id: string): void {
    replace(id, null);
    storedAs(id).remove();
  }

  function add(workstationNumber: number, product: TextMessageProduct, from: string | null): InboxMessage {
    const { messages } = store.getState();
    const known = messages.find(
      (held) => held.workstationNumber === workstationNumber && isSameMessage(held.product, product),
    );
    if (known) return known;
    if (messages.length >= MAX_MESSAGES) {
      remove((messages.findLast(({ isRead }) => isRead) ?? messages.at(-1)!).id);
      status.notify(
        'warning',
        `The inbox keeps ${MAX_MESSAGES} messages, so the oldest were deleted, read ones first.`,
      );
    }
    const message = { id: randomId(), workstationNumber, from, receivedMs: timers.nowMs(), isRead: false, product };
    save(message);
    const { abbreviation, site, text } = product;
    status.log('info', `Received a text message (${abbreviation})${from ? ` from ${from}` : ''}`, site.id);
    if (text.length > MAX_STORED_LENGTH)
      status.notify(
        'warning',
        `A message from ${site.id} is too long to keep: it lasts only until the page is closed.`,
      );
    return message;
  }

  saved.onChange(load);
  saved.names().forEach(load);

  return {
    ...readOnly(store),
    add,
    remove,
    setRead(id, isRead) {
      const message = store.getState().messages.find((held) => held.id === id);
      if (message && message.isRead !== isRead) save({ ...message, isRead });
    },
    select: (selectedId) => store.setState({ selectedId }),
  };
}
