import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { CATALOGUE } from '../../products/catalogue';
import { logCsv } from '../../products/export/csv';
import { entryText, searchEntries, type SeverityFilter, type SitedEntry } from '../../products/status-product';
import type { Product, StatusProduct } from '../../products/types';
import { clockTime, hourAndMinute, isoDate, latitudeText, longitudeText } from '../../radar/format';
import { isSimulated } from '../../radar/site';
import { METRES_PER_FOOT } from '../../radar/units';
import { StampLine } from '../alphanumeric/product-stamp';
import { useOutcome } from '../export/outcome';
import { saveFile, saveLevel3, saveTable } from '../export/save-products';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import './messages.css';

/** Only so many rows are laid out at once, which keeps typing quick whatever the log's length. */
const PAGE_ROWS = 100;

const SEVERITIES = [
  ['info', 'Everything'],
  ['warning', 'Warnings and errors'],
  ['error', 'Errors'],
] as const;

const dateAndTime = (timeMs: number): string => `${isoDate(timeMs)} ${clockTime(timeMs)}`;
const isStatus = (product: Product): product is StatusProduct => 'entries' in product;

function labelOf(product: StatusProduct, isIssued: boolean): string {
  const { abbreviation, site, timeMs, origin } = product;
  const kind = abbreviation === 'GSM' ? 'General status message' : 'Status product';
  const source = isIssued ? 'issued here' : origin === 'operational' ? 'operational' : 'opened';
  return `${kind}, ${source}: ${site.id}${isSimulated(site) ? ' SIMULATED' : ''} ${dateAndTime(timeMs)}`;
}

/** ICD 2620070 45.1. */
function Annotations({ product }: { product: StatusProduct }): ReactElement {
  const { abbreviation, site, volumeTimeMs, mode, vcp } = product;
  return (
    <div>
      <div className="row wrap">
        <h3>{CATALOGUE[abbreviation].name}</h3>
        <StampLine product={product} />
      </div>
      <p className="muted">
        {site.latitude === 0 && site.longitude === 0
          ? 'Issued while no radar was open'
          : `Volume ${dateAndTime(volumeTimeMs)} · ${latitudeText(site)} ${longitudeText(site)} · ${Math.round(site.elevationM / METRES_PER_FOOT)} ft MSL · mode ${mode}${vcp === null ? '' : `, VCP ${vcp}`}`}
      </p>
    </div>
  );
}

function Entries({ found, total }: { found: readonly SitedEntry[]; total: number }): ReactElement {
  // Counted from the oldest, so that an older page holds still while new entries arrive.
  const [wantedEnd, setEnd] = useState(Infinity);
  const end = Math.min(wantedEnd, found.length);
  const rows = found.slice(Math.max(0, end - PAGE_ROWS), end).reverse();
  return (
    <>
      <div key={wantedEnd} className="status-entries" role="region" aria-label="Log entries" tabIndex={0}>
        <table className="data-table">
          <thead>
            <tr>
              <th style={{ width: 160 }}>Time (UTC)</th>
              <th style={{ width: 80 }}>Severity</th>
              <th>Message</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((entry, index) => (
              <tr key={end - index} className={entry.severity === 'info' ? undefined : entry.severity}>
                <td>{dateAndTime(entry.timeMs)}</td>
                <td>{entry.severity}</td>
                <td>{entryText(entry)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <span className="muted grow">
          {found.length} of {total} entries, newest first
          {found.length > PAGE_ROWS && `; showing ${found.length - end + 1} to ${found.length - end + rows.length}`}
        </span>
        <button
          type="button"
          disabled={end === found.length}
          onClick={() => setEnd(end + PAGE_ROWS < found.length ? end + PAGE_ROWS : Infinity)}
        >
          Newer
        </button>
        <button type="button" disabled={end <= PAGE_ROWS} onClick={() => setEnd(end - PAGE_ROWS)}>
          Older
        </button>
      </div>
    </>
  );
}

/** The workstation's log, the status products issued from it, and those that were opened (ICD 2620070 section 45). */
export function StatusPanel({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const { status, history, statusProducts, timers } = workstation;
  const logEntries = useStore(status, (status) => status.log);
  const bySite = useStore(history, (history) => history.bySite);
  const { issued, viewed } = useStore(statusProducts);
  const [query, setQuery] = useState('');
  const [lowest, setLowest] = useState<SeverityFilter>('info');
  const { outcome, run } = useOutcome();
  const nextMs = useStore(statusProducts, () => statusProducts.nextIssueMs());
  useEffect(() => () => statusProducts.view(null), [statusProducts]);

  const opened = useMemo(() => [...bySite.values()].flatMap((products) => products.filter(isStatus)), [bySite]);
  const products = [...new Set([...issued.toReversed(), ...opened.toReversed(), ...(viewed ? [viewed] : [])])];
  const entries: readonly SitedEntry[] = viewed?.entries ?? logEntries;
  const found = useMemo(() => searchEntries(entries, query, lowest), [entries, query, lowest]);
  const viewedIndex = viewed ? products.indexOf(viewed) : -1;

  return (
    <Dialog title="Status log" widthPx={900} onClose={onClose}>
      <div className="row wrap">
        <Select
          label="Log or status product"
          isBare
          value={viewedIndex}
          options={[
            [-1, 'This workstation’s log'],
            ...products.map((product, index) => [index, labelOf(product, issued.includes(product))] as const),
          ]}
          onChange={(index) => statusProducts.view(products[index] ?? null)}
        />
        <input
          type="search"
          className="grow"
          aria-label="Search the log"
          placeholder="Search"
          data-autofocus
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
        <Select label="Severity" isBare value={lowest} options={SEVERITIES} onChange={setLowest} />
      </div>
      {viewed && <Annotations product={viewed} />}
      <Entries key={`${viewed?.timeMs}/${lowest}/${query}`} found={found} total={entries.length} />
      <div className="row wrap">
        <button type="button" onClick={() => statusProducts.view(statusProducts.issue())}>
          Issue an ASP now
        </button>
        {viewed && (
          <button type="button" onClick={() => run(() => saveLevel3(workstation, viewed))}>
            Save as product {viewed.code}
          </button>
        )}
        <button
          type="button"
          title="Every entry, whatever the search"
          onClick={() =>
            run(() =>
              viewed ? saveTable(workstation, viewed) : saveFile(workstation, logCsv(logEntries, timers.nowMs())),
            )
          }
        >
          Save as CSV
        </button>
        <span className="grow" />
        <span className="muted">Next ASP at {hourAndMinute(nextMs)} UTC</span>
      </div>
      {outcome}
    </Dialog>
  );
}
