import { useState, type ReactElement, type SyntheticEvent } from 'react';
import { findSite, SIMULATED_SITE_ID } from '../../radar/site';
import { feedIdsOf } from '../../radar/source-request';
import { MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import type { FeedPick } from '../../state/feeds/feeds';
import { tooManyRadarsText } from '../../state/opening/sources';
import {
  addressOf,
  addressesFrom,
  PUBLIC_ADDRESSES,
  resolveAddress,
  type Addresses,
  type AddressName,
} from '../../state/settings/addresses';
import { runAround } from '../../state/view/loop';
import { activeSiteIdOf, isInOtherPane, shownSiteIdsOf } from '../../state/view/view-state';
import { useWorkstation, type PageWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Checkbox } from '../kit/fields';
import { FollowedRadars } from './followed-radars';
import { keepInAddress } from './page-address';
import { SitePicker } from './site-picker';
import { ADDRESS_LABELS, AddressField, PollingSites, RangeFields } from './source-fields';
import './sources-dialog.css';
import { draftOf, rangeOf, type RangeDraft } from './time-range';

type Kind = FeedPick['request']['kind'];

const KINDS: Readonly<Record<Kind, { name: string; about: string; addresses: AddressName[] }>> = {
  live: {
    name: 'Live',
    about: 'Sweeps paint as the radar turns, and the last hour fills in behind them from the archive.',
    addresses: ['chunks', 'archive'],
  },
  archive: {
    name: 'Archive',
    about: 'Up to 12 hours, across midnight if need be. TDWRs are there from about August 2020.',
    addresses: ['archive'],
  },
  level3: {
    name: 'Operational Level III',
    about: 'The NWS’s own products, alone or beside those generated here for the same radar.',
    addresses: ['level3'],
  },
  polling: {
    name: 'Polling directory',
    about: 'Your own feed: a folder with a dir.list for each radar, as “tdwr-workstation serve FOLDER” offers.',
    addresses: ['polling'],
  },
};

interface Draft {
  kind: Kind;
  siteId: string;
  addresses: Addresses;
  range: RangeDraft;
  /** For Level III. */
  isPast: boolean;
}

/** The radar that was asked for, or the shown one, and for a past case its times. */
function firstDraft({ shown, view, settings, timers, feeds, radars }: PageWorkstation): Draft {
  const { wantedId } = radars.getState();
  const { provenance, frame, timeMs } = shown.getState();
  const siteId = [wantedId ?? activeSiteIdOf(view.getState()) ?? '', settings.sources.getState().lastSiteId].find(
    findSite,
  );
  const run = provenance === 'ARCHIVE' || provenance === 'FILE' ? runAround(frame.series, timeMs) : [];
  const range =
    run.length > 0
      ? draftOf(run[0].volumeTimeMs, run.at(-1)!.timeMs + MS_PER_MINUTE)
      : draftOf(timers.nowMs() - MS_PER_HOUR, timers.nowMs());
  const addresses = addressesFrom(settings.sources.getState());
  // A link's addresses are offered again, but saved only if they are used here.
  for (const { request, backfillUrl } of feeds.followed())
    Object.assign(addresses, Object.fromEntries([addressOf(request)]), backfillUrl && { archive: backfillUrl });
  const kind = wantedId && run.length > 0 ? 'archive' : 'live';
  return { kind, siteId: siteId ? feedIdsOf(siteId)[0] : '', addresses, range, isPast: run.length > 0 };
}

function pickOf({ timers }: PageWorkstation, { kind, siteId: pickedId, addresses, range, isPast }: Draft): FeedPick {
  if (pickedId === '' || (kind !== 'polling' && !findSite(pickedId))) throw new Error('Choose a radar first');
  const [siteId] = feedIdsOf(pickedId);
  function address(name: AddressName): string {
    try {
      return resolveAddress(addresses[name], location.href);
    } catch (error) {
      throw new Error(`${ADDRESS_LABELS[name]}: ${(error as Error).message}`, { cause: error });
    }
  }
  if (kind === 'live') {
    const backfillUrl = addresses.archive.trim() === '' ? undefined : address('archive');
    return { request: { kind, siteId, chunksUrl: address('chunks') }, backfillUrl };
  }
  if (kind === 'polling') return { request: { kind, siteId, rootUrl: address('polling') } };
  if (kind === 'archive')
    return { request: { kind, siteId, archiveUrl: address('archive'), ...rangeOf(range, timers.nowMs()) } };
  const span = isPast ? rangeOf(range, timers.nowMs()) : { fromMs: timers.nowMs() - MS_PER_HOUR, toMs: null };
  return { request: { kind, siteId, level3Url: address('level3'), ...span } };
}

/** Level III for what is already on the screen leaves the view as it is. */
function isBesideShown({ shown }: PageWorkstation, { request }: FeedPick): boolean {
  const { products, timeMs } = shown.getState();
  if (request.kind !== 'level3' || products[0]?.site.id !== request.siteId) return false;
  return timeMs >= request.fromMs && timeMs <= (request.toMs ?? Infinity);
}

function open(workstation: PageWorkstation, pick: FeedPick, { kind, addresses }: Draft, isBeside: boolean): void {
  const { settings, status, sources, radars, feeds, view } = workstation;
  const { siteId } = pick.request;
  const toSave = (name: AddressName): string =>
    addresses[name] === PUBLIC_ADDRESSES[name] ? '' : addresses[name].trim();
  const used = Object.fromEntries(KINDS[kind].addresses.map((name) => [name, toSave(name)]));
  settings.sources.change({ ...used, lastSiteId: siteId });
  status.dismissAlerts();
  const isOpened =
    isBeside || (siteId !== activeSiteIdOf(view.getState()) && isInOtherPane(view.getState(), siteId))
      ? radars.addBeside(pick)
      : sources.openFeed(pick, isBesideShown(workstation, pick));
  if (isOpened) return keepInAddress(workstation, pick);
  // The dialog stays open and says it, beside the buttons that stop a radar.
  status.dismissAlerts();
  throw new Error(tooManyRadarsText(siteId, feeds.followedSiteIds()));
}

export function SourcesDialog({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const { view, settings } = workstation;
  const [draft, setDraft] = useState(() => firstDraft(workstation));
  const [fault, setFault] = useState<string | null>(null);
  const { kind, siteId, addresses, range, isPast } = draft;
  const hasRange = kind === 'archive' || (kind === 'level3' && isPast);
  const shownIds = shownSiteIdsOf(view.getState());
  const canAdd = shownIds.some((id) => id !== SIMULATED_SITE_ID) && !shownIds.includes(siteId);

  function change(patch: Partial<Draft>): void {
    setDraft((before) => ({ ...before, ...patch }));
    setFault(null);
  }
  function reset(name: AddressName): void {
    change({ addresses: { ...addresses, [name]: PUBLIC_ADDRESSES[name] } });
    settings.sources.change({ [name]: '' });
  }
  function submit(event: SyntheticEvent, isBeside = false): void {
    event.preventDefault();
    try {
      open(workstation, pickOf(workstation, draft), draft, isBeside);
      onClose();
    } catch (error) {
      setFault((error as Error).message);
    }
  }

  return (
    <Dialog title="Live or past radar" widthPx={860} onClose={onClose}>
      <form className="stack" noValidate onSubmit={submit}>
        <SitePicker siteId={siteId} onPick={(id) => change({ siteId: id })} />
        <div className="row wrap" role="group" aria-label="Kind of source">
          {(Object.keys(KINDS) as Kind[]).map((name) => (
            <button key={name} type="button" aria-pressed={name === kind} onClick={() => change({ kind: name })}>
              {KINDS[name].name}
            </button>
          ))}
        </div>
        <div className="stack source-options">
          <div className="row">
            <p className="muted grow">{KINDS[kind].about}</p>
            {kind === 'level3' && (
              <Checkbox label="A past time" value={isPast} onChange={(value) => change({ isPast: value })} />
            )}
          </div>
          {hasRange && <RangeFields value={range} onChange={(value) => change({ range: value })} />}
          {KINDS[kind].addresses.map((name) => (
            <AddressField
              key={name}
              name={name}
              value={addresses[name]}
              onChange={(value) => change({ addresses: { ...addresses, [name]: value } })}
              onReset={() => reset(name)}
            />
          ))}
          {kind === 'polling' && (
            <PollingSites
              key={addresses.polling}
              address={addresses.polling}
              siteId={siteId}
              onPick={(id) => change({ siteId: id })}
              onFault={setFault}
            />
          )}
        </div>
        <FollowedRadars onLastStopped={onClose} />
        <div className="row dialog-actions">
          <div className="grow error">
            {fault && (
              <p role="alert">{fault.replace(/^(the|that|a) /, (word) => word[0].toUpperCase() + word.slice(1))}.</p>
            )}
          </div>
          {canAdd && (
            <button
              type="button"
              title="In a pane of its own in the Map view. The radars that are open stay."
              onClick={(event) => submit(event, true)}
            >
              Add beside
            </button>
          )}
          <button type="submit" className="primary">
            {hasRange ? 'Load' : 'Follow'} {siteId}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
