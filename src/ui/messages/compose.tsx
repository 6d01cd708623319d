import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import type { TextMessageProduct } from '../../products/types';
import { isSimulated, SITES } from '../../radar/site';
import type { Peer } from '../../state/messages/peers';
import { MAX_MESSAGE_LENGTH } from '../../state/messages/text-message';
import { activeSiteIdOf } from '../../state/view/view-state';
import { useOutcome } from '../export/outcome';
import { saveLevel3 } from '../export/save-products';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { Checkbox, Select } from '../kit/fields';

const KINDS = [
  ['FTM', 'FTM, free text message'],
  ['PTM', 'PTM, PUP text message'],
] as const;

const namesOf = (peers: readonly Peer[]): string => peers.map(({ name }) => name).join(', ');

async function send({ peers }: PageWorkstation, product: TextMessageProduct, to: readonly Peer[]): Promise<string> {
  const silent = await peers.send(product, to);
  const reached = to.filter((peer) => !silent.includes(peer));
  const delivered = reached.length > 0 ? `Delivered to ${namesOf(reached)}.` : '';
  if (silent.length > 0) throw new Error(`No answer from ${namesOf(silent)}. ${delivered}`);
  return delivered;
}

function Addressees({ others, to }: { others: readonly Peer[]; to: readonly number[] }): ReactElement {
  const { draft } = useWorkstation();
  return (
    <fieldset>
      <legend>To</legend>
      <div className="row wrap" style={{ columnGap: 18, minHeight: 24 }}>
        {others.map(({ number, name }) => (
          <Checkbox
            key={number}
            label={name}
            value={to.includes(number)}
            onChange={(isOn) => draft.address(isOn ? [...to, number] : to.filter((other) => other !== number))}
          />
        ))}
        {others.length === 0 && (
          <p className="muted">No other workstation is open in this browser. Each further tab or window is one.</p>
        )}
      </div>
    </fieldset>
  );
}

export function Compose(): ReactElement {
  const workstation = useWorkstation();
  const { draft, peers, view, history } = workstation;
  const { abbreviation, siteId, text, to } = useStore(draft);
  const others = useStore(peers, (peers) => peers.others);
  const shownId = useStore(view, activeSiteIdOf);
  const { outcome, run } = useOutcome();
  useEffect(() => peers.poll(), [peers]);

  const held = Array.from(history.getState().bySite.values(), ([product]) => product.site);
  const sites = [...held, ...SITES.filter(({ id }) => !held.some((site) => site.id === id))];
  const site = sites.find(({ id }) => id === (siteId ?? shownId));
  const addressees = others.filter(({ number }) => to.includes(number));
  const isTooLong = text.length > MAX_MESSAGE_LENGTH;
  const isReady = site !== undefined && text.trim() !== '' && !isTooLong;

  return (
    <div className="compose stack">
      <div className="row wrap" style={{ columnGap: 18 }}>
        <Select
          label="Kind"
          value={abbreviation}
          options={KINDS}
          onChange={(kind) => draft.edit({ abbreviation: kind })}
        />
        <Select
          label="Radar ID"
          value={site?.id ?? ''}
          options={[
            ['', 'Choose…'],
            ...sites.map(({ id }) => [id, isSimulated({ id }) ? `${id} SIMULATED` : id] as const),
          ]}
          onChange={(id) => draft.edit({ siteId: id })}
        />
      </div>
      <textarea
        aria-label="Message text"
        aria-invalid={isTooLong}
        rows={11}
        value={text}
        onChange={({ target }) => draft.edit({ text: target.value })}
      />
      <Addressees others={others} to={to} />
      <div className="row">
        <button
          type="button"
          className="primary"
          disabled={!isReady || addressees.length === 0}
          onClick={() => run(() => send(workstation, draft.complete(site!), addressees))}
        >
          Send
        </button>
        <button
          type="button"
          disabled={!isReady}
          onClick={() => run(() => saveLevel3(workstation, draft.complete(site!)))}
        >
          Save as product 75
        </button>
        <span className="grow">
          {site ? outcome : <span className="muted">Choose the radar that it is about.</span>}
        </span>
        <span className={isTooLong ? 'error' : 'muted'}>
          {text.length} of {MAX_MESSAGE_LENGTH} characters
        </span>
      </div>
    </div>
  );
}
