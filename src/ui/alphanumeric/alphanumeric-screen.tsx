import { useEffect, useId, useMemo, useState, type ReactElement } from 'react';
import { CATALOGUE } from '../../products/catalogue';
import { alphanumericPages } from '../../products/tables/alphanumeric';
import type { Abbreviation, Product, StructuredCell } from '../../products/types';
import { isSameMark, type Mark } from '../../products/frames/tables';
import { azranText } from '../../radar/format';
import type { Position } from '../../radar/geometry';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { Icon } from '../kit/icon';
import { CellTrends } from './cell-trends';
import { StampLine } from './product-stamp';
import { markOfLine, markOfRow, type Row } from './row-marks';
import { PrintedPages, ShownPage } from './text-page';
import './alphanumeric.css';

export interface AlphanumericScreenProps {
  /** Those of the shown time, in the order of their tabs. */
  products: readonly Product[];
  initial: Abbreviation | null;
  mark: Mark | null;
  onMark: (mark: Mark, position: Position) => void;
  onClose: () => void;
}

/** Handles these keys before the workstation's shortcuts do, while the focus is in the panel and not on a list. */
function useKeys(actions: Readonly<Record<string, () => void>>): void {
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
      if (!(event.target instanceof Element && event.target.closest('.docked'))) return;
      const action = actions[event.key.toLowerCase()];
      if (!action) return;
      event.preventDefault();
      event.stopPropagation();
      if (!event.repeat || event.key.length > 1) action();
    };
    window.addEventListener('keydown', onKeyDown, true);
    return () => window.removeEventListener('keydown', onKeyDown, true);
  });
}

const cycled = (index: number, count: number): number => (index + count) % count;

const cellOption = ({ id, azimuthDeg, rangeNmi, vil }: StructuredCell): [string, string] => [
  id,
  `${id} at ${azranText(azimuthDeg, rangeNmi)}, VIL ${Math.round(vil)}`,
];

function ProductPages({
  product,
  mark,
  onMark,
}: Pick<AlphanumericScreenProps, 'mark' | 'onMark'> & { product: Product }): ReactElement {
  const pages = useMemo(() => alphanumericPages(product), [product]);
  const isMarked = (row: Row | null): boolean => row !== null && isSameMark(markOfRow(product, row), mark);
  const [wantedIndex, setIndex] = useState(() =>
    Math.max(
      0,
      pages.findIndex((page) => page.some((line) => isMarked(markOfLine(product, line)))),
    ),
  );
  const [wantsTrends, setWantsTrends] = useState(false);
  const index = Math.min(wantedIndex, pages.length - 1);
  const cells = product.abbreviation === 'SS' ? product.cells : [];
  const trendCell = wantsTrends ? (cells.find(isMarked) ?? cells.at(0)) : undefined;

  const markRow = (row: Row): void => onMark(markOfRow(product, row), row.position);
  const turn = (step: number): void => {
    if (trendCell) markRow(cells[cycled(cells.indexOf(trendCell) + step, cells.length)]);
    else setIndex(cycled(index + step, pages.length));
  };
  useKeys({
    pagedown: () => turn(1),
    pageup: () => turn(-1),
    home: () => setIndex(0),
    end: () => setIndex(pages.length - 1),
  });

  return (
    <>
      <div className="row wrap alphanumeric-stamp">
        <h3>{CATALOGUE[product.abbreviation].name}</h3>
        <StampLine product={product} isWhole />
      </div>
      <div className="alphanumeric-sheet" tabIndex={0}>
        {trendCell ? (
          <CellTrends cell={trendCell} />
        ) : (
          <ShownPage product={product} page={pages[index] ?? []} isMarked={isMarked} onMark={markRow} />
        )}
      </div>
      <div className="row wrap">
        {trendCell ? (
          <Select
            label="Cell"
            value={trendCell.id}
            options={cells.map(cellOption)}
            onChange={(id) => markRow(cells.find((cell) => cell.id === id)!)}
          />
        ) : (
          <>
            <button
              type="button"
              className="icon"
              aria-label="Previous page"
              title="Previous page (Page Up)"
              disabled={pages.length < 2}
              onClick={() => turn(-1)}
            >
              <Icon name="earlier" />
            </button>
            <span className="page-count" aria-live="polite">
              page {index + 1} of {pages.length}
            </span>
            <button
              type="button"
              className="icon"
              aria-label="Next page"
              title="Next page (Page Down)"
              disabled={pages.length < 2}
              onClick={() => turn(1)}
            >
              <Icon name="later" />
            </button>
          </>
        )}
        <span className="grow" />
        <span className="muted key-hint">
          <kbd>PgUp</kbd> <kbd>PgDn</kbd> {trendCell ? 'cell' : 'page'} · <kbd>←</kbd> <kbd>→</kbd> product
        </span>
        {cells.length > 0 && (
          <button type="button" aria-pressed={wantsTrends} onClick={() => setWantsTrends(!wantsTrends)}>
            Trends
          </button>
        )}
        <button type="button" title="Print every page of this product" onClick={() => window.print()}>
          Print
        </button>
      </div>
      <PrintedPages product={product} pages={pages} />
    </>
  );
}

/** The tables of ICD 2620070 Appendix C. */
export default function AlphanumericScreen({
  products,
  initial,
  onClose,
  ...marking
}: AlphanumericScreenProps): ReactElement {
  const [wanted, setWanted] = useState(initial);
  const id = useId();
  const index = Math.max(
    0,
    products.findIndex(({ abbreviation }) => abbreviation === wanted),
  );
  const product = products.at(index);
  const hasOperational = products.some(({ origin }) => origin === 'operational');
  const stepTab = (step: number): void => {
    const next = cycled(index + step, products.length);
    setWanted(products[next]?.abbreviation ?? null);
    document.getElementById(`${id}-${next}`)?.focus();
  };
  useKeys({ arrowleft: () => stepTab(-1), arrowright: () => stepTab(1) });

  return (
    <Dialog title="Alphanumeric screen" widthPx={720} onClose={onClose}>
      {product ? (
        <>
          <div className="row wrap alphanumeric-tabs" role="tablist" aria-label="Product">
            {products.map(({ abbreviation, origin }, tab) => (
              <button
                key={abbreviation}
                id={`${id}-${tab}`}
                type="button"
                role="tab"
                title={CATALOGUE[abbreviation].name}
                aria-selected={tab === index}
                tabIndex={tab === index ? 0 : -1}
                data-autofocus={tab === index || undefined}
                onClick={() => setWanted(abbreviation)}
              >
                {abbreviation}
                {hasOperational && origin === 'generated' && ' GEN'}
              </button>
            ))}
          </div>
          <div className="stack alphanumeric-product" role="tabpanel" aria-labelledby={`${id}-${index}`}>
            <ProductPages key={product.abbreviation} product={product} {...marking} />
          </div>
        </>
      ) : (
        <p>There is no table for this time. Storm products are made at the end of each mini-volume.</p>
      )}
    </Dialog>
  );
}
