import { useEffect, useState, type ReactElement } from 'react';
import { currentLink } from '../../state/links/current-link';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';

/** There is no clipboard on a plain http page, and a browser may refuse it on any. */
async function copy(text: string): Promise<string> {
  try {
    await navigator.clipboard.writeText(text);
    return 'Copied.';
  } catch {
    return 'The browser did not allow copying: select the link and copy it yourself.';
  }
}

export function LinkDialog({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const [{ address, note }] = useState(() => currentLink(workstation, location.href));
  const [outcome, setOutcome] = useState('');
  useEffect(() => void copy(address).then(setOutcome), [address]);
  return (
    <Dialog title="Copy link" widthPx={560} onClose={onClose}>
      <textarea
        className="link-text"
        aria-label="Link"
        rows={4}
        readOnly
        data-autofocus
        value={address}
        onFocus={(event) => event.target.select()}
      />
      <p>{note}</p>
      <div className="row">
        <span className="grow muted" role="status">
          {outcome}
        </span>
        <button type="button" className="primary" onClick={() => void copy(address).then(setOutcome)}>
          Copy
        </button>
      </div>
    </Dialog>
  );
}
