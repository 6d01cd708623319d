import type { ReactElement } from 'react';
import { createPortal } from 'react-dom';
import { CATALOGUE } from '../../products/catalogue';
import type { Product, TextPage } from '../../products/types';
import { StampLine } from './product-stamp';
import { markOfLine, type Row } from './row-marks';

interface ShownPageProps {
  product: Product;
  page: TextPage;
  isMarked: (row: Row) => boolean;
  onMark: (row: Row) => void;
}

/** The lines stay plain text, to be selected and copied. The button that marks a row stands in the margin. */
export function ShownPage({ product, page, isMarked, onMark }: ShownPageProps): ReactElement {
  return (
    <div className="text-page">
      {page.map((line, index) => {
        const mark = markOfLine(product, line);
        return (
          <pre key={index} className={mark ? 'markable' : undefined}>
            {mark && (
              <button
                type="button"
                aria-label={`Mark ${mark.id} on the map`}
                title={`Mark ${mark.id} on the map`}
                aria-pressed={isMarked(mark)}
                onClick={() => onMark(mark)}
              />
            )}
            {line || '\n'}
          </pre>
        );
      })}
    </div>
  );
}

/** Every page, for printing only. It is outside the application's element, which the print style hides. */
export function PrintedPages({ product, pages }: { product: Product; pages: readonly TextPage[] }): ReactElement {
  return createPortal(
    <div className="printed-pages">
      {pages.map((page, index) => (
        <section key={index}>
          <header className="row">
            <StampLine product={product} />
            {CATALOGUE[product.abbreviation].name}, {index + 1}/{pages.length}
          </header>
          <pre>{page.join('\n')}</pre>
        </section>
      ))}
    </div>,
    document.body,
  );
}
