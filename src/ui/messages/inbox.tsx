import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CATALOGUE } from '../../products/catalogue';
import { hourAndMinute, isoDate } from '../../radar/format';
import type { InboxMessage } from '../../state/messages/inbox';
import { StampLine } from '../alphanumeric/product-stamp';
import { useOutcome } from '../export/outcome';
import { saveLevel3 } from '../export/save-products';
import { useWorkstation } from '../kit/context';
import { Checkbox } from '../kit/fields';

function Summary({ message, isSelected }: { message: InboxMessage; isSelected: boolean }): ReactElement {
  const { inbox } = useWorkstation();
  const { id, isRead, product } = message;
  return (
    <li>
      <button type="button" className="quiet" aria-pressed={isSelected} onClick={() => inbox.select(id)}>
        <span>
          {!isRead && <strong className="warning">New </strong>}
          {product.site.id} {isoDate(product.timeMs)} {hourAndMinute(product.timeMs)}
        </span>
        <span className="muted">{product.text.trim().slice(0, 60)}</span>
      </button>
    </li>
  );
}

interface ReaderProps {
  message: InboxMessage;
  isOwn: boolean;
  /** Its buttons are about to go. */
  onLeave: () => void;
}

function Reader({ message: { id, workstationNumber, from, product }, isOwn, onLeave }: ReaderProps): ReactElement {
  const workstation = useWorkstation();
  const { inbox } = workstation;
  const { outcome, run } = useOutcome();
  useEffect(() => {
    if (isOwn) inbox.setRead(id, true);
  }, [inbox, id, isOwn]);
  const leaveAfter = (act: () => void) => (): void => {
    act();
    onLeave();
  };
  return (
    <article className="stack" aria-label="Message">
      <div>
        <h3>
          {CATALOGUE[product.abbreviation].name} ({product.abbreviation})
        </h3>
        <StampLine product={product} />
        <p className="muted">
          {from === null ? 'From a file or feed' : `From ${from}`}
          {!isOwn && `, to workstation ${workstationNumber}`}
        </p>
      </div>
      <pre className="message-text" tabIndex={0}>
        {product.text}
      </pre>
      <div className="row">
        <button type="button" onClick={() => run(() => saveLevel3(workstation, product))}>
          Save as product 75
        </button>
        <button type="button" disabled={!isOwn} onClick={leaveAfter(() => inbox.setRead(id, false))}>
          Mark unread
        </button>
        <button type="button" onClick={leaveAfter(() => inbox.remove(id))}>
          Delete
        </button>
      </div>
      {outcome}
    </article>
  );
}

export function Inbox({ ownNumber }: { ownNumber: number }): ReactElement {
  const { inbox } = useWorkstation();
  const { messages, selectedId } = useStore(inbox);
  const [showsAll, setShowsAll] = useState(false);
  const list = useRef<HTMLUListElement>(null);
  const own = messages.filter((message) => message.workstationNumber === ownNumber);
  const listed = showsAll ? messages : own;
  const selected = listed.find(({ id }) => id === selectedId);

  // Opening the inbox shows the newest unread message, unless a file has just chosen its own.
  useEffect(() => {
    const now = inbox.getState();
    const held = now.messages.filter((message) => message.workstationNumber === ownNumber);
    inbox.select(now.selectedId ?? (held.find(({ isRead }) => !isRead) ?? held.at(0))?.id ?? null);
    return () => inbox.select(null);
  }, [inbox, ownNumber]);

  function onLeave(): void {
    inbox.select(null);
    list.current?.focus();
  }

  return (
    <>
      <div className="inbox">
        <ul ref={list} aria-label="Received messages" tabIndex={-1}>
          {listed.map((message) => (
            <Summary key={message.id} message={message} isSelected={message === selected} />
          ))}
        </ul>
        {selected ? (
          <Reader
            key={selected.id}
            message={selected}
            isOwn={selected.workstationNumber === ownNumber}
            onLeave={onLeave}
          />
        ) : (
          <p className="muted">
            {listed.length > 0
              ? 'Choose a message.'
              : 'No messages. Those sent from other tabs and windows, and those opened as files, are kept here.'}
          </p>
        )}
      </div>
      {messages.length > own.length && (
        <Checkbox
          label={`Also list those of this browser’s other workstations (${messages.length - own.length})`}
          value={showsAll}
          onChange={setShowsAll}
        />
      )}
    </>
  );
}
