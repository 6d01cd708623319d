import { useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { MAX_NAME_LENGTH } from '../../state/messages/text-message';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Compose } from './compose';
import { Inbox } from './inbox';
import './messages.css';

function NameField({ name }: { name: string }): ReactElement {
  const { peers } = useWorkstation();
  const [typed, setTyped] = useState<string | null>(null);
  return (
    <label className="row">
      <span className="muted">This workstation</span>
      <input
        value={typed ?? name}
        maxLength={MAX_NAME_LENGTH}
        onChange={({ target }) => {
          setTyped(target.value);
          peers.rename(target.value);
        }}
        onBlur={() => setTyped(null)}
      />
    </label>
  );
}

/** ICD 2620070 section 27. */
export function MessagesPanel({ onClose }: { onClose: () => void }): ReactElement {
  const { peers } = useWorkstation();
  const self = useStore(peers, (peers) => peers.self);
  const [isComposing, setIsComposing] = useState(false);
  return (
    <Dialog title="Messages" widthPx={900} onClose={onClose}>
      <div className="row wrap">
        <button type="button" aria-pressed={!isComposing} onClick={() => setIsComposing(false)}>
          Received
        </button>
        <button type="button" aria-pressed={isComposing} onClick={() => setIsComposing(true)}>
          Compose
        </button>
        <span className="grow" />
        {self && <NameField name={self.name} />}
      </div>
      {isComposing ? <Compose /> : self && <Inbox ownNumber={self.number} />}
    </Dialog>
  );
}
