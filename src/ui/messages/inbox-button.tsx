import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useWorkstation } from '../kit/context';
import './inbox-button.css';

/** The routine set is saved, so a product that was left out weeks ago must not look like one that failed to appear. */
function OmissionButton(): ReactElement | null {
  const { settings, panels } = useWorkstation();
  const omitted = useStore(settings.routine).leftOut;
  if (omitted.length === 0) return null;
  return (
    <button
      type="button"
      className="quiet warning"
      title={`Left out of the routine product set: ${omitted.join(', ')}`}
      onClick={() => panels.open('requests')}
    >
      {omitted.length === 1 ? omitted[0] : `${omitted.length} products`} left out
    </button>
  );
}

export function InboxButton(): ReactElement {
  const { peers, inbox, panels } = useWorkstation();
  const ownNumber = useStore(peers, ({ self }) => self?.number);
  const unread = useStore(
    inbox,
    ({ messages }) => messages.filter((held) => held.workstationNumber === ownNumber && !held.isRead).length,
  );
  return (
    <>
      <OmissionButton />
      <button
        type="button"
        className={unread > 0 ? 'quiet' : 'quiet wide-only'}
        aria-label={unread > 0 ? `Inbox, ${unread} unread` : 'Inbox'}
        onClick={() => panels.open('inbox')}
      >
        Inbox{unread > 0 && <span className="unread-count">{unread}</span>}
      </button>
      <span className="always-hidden" aria-live="polite">
        {unread > 0 && `Unread messages: ${unread}`}
      </span>
    </>
  );
}
