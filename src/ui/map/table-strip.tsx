import type { ReactElement } from 'react';
import type { AttributeEntry } from '../../products/tables/attribute-table';
import { markOfEntry } from '../../products/frames/tables';
import type { Shown } from '../../state/view/shown';
import { useWorkstation } from '../kit/context';

const placeOf = ({ line, lineCount, column, columnCount }: AttributeEntry['area']): Record<string, string> => ({
  top: `${line}lh`,
  height: `${lineCount}lh`,
  left: `${column + 0.5}ch`,
  width: `${columnCount}ch`,
});

/** The ICD's five lines, which every table fits. The keyboard and screen readers use the table in `TableBar`. */
export function TableStrip({ shown }: { shown: NonNullable<Shown['table']> }): ReactElement {
  const { view } = useWorkstation();
  const { lines, entries, ruleColumns, ruledLineCount } = shown.table.pages[shown.pageIndex];
  return (
    <div className="map-strip" aria-hidden="true" style={{ borderColor: `#${shown.table.outlineColour}` }}>
      {entries.map((entry) => (
        <div
          key={entry.id}
          className={entry.id === shown.markedId ? 'map-entry marked' : 'map-entry'}
          style={placeOf(entry.area)}
          onClick={() => view.markAndCentre(markOfEntry(shown, entry), entry.position)}
        />
      ))}
      {ruleColumns.map((column) => (
        <div key={column} className="map-rule" style={{ left: `${column + 0.5}ch`, height: `${ruledLineCount}lh` }} />
      ))}
      <pre>{lines.join('\n')}</pre>
    </div>
  );
}
