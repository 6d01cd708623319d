import { Fragment, type ReactElement } from 'react';
import type { Rect } from '../../display/layout';
import type { Frame } from '../../products/frames/frame';
import { entryOf, tablesOf, type Mark } from '../../products/frames/tables';
import type { Hover } from './map-pointer';

const OFFSET = 16;

/** The mark's row in every attribute table that lists it. */
function Attributes({ frame, mark }: { frame: Frame; mark: Mark }): ReactElement[] {
  return tablesOf(frame).flatMap((named) => {
    const entry = entryOf(named, mark);
    const { headings } = named.table.pages.find(({ entries }) => entries.includes(entry!)) ?? {};
    if (!entry || !headings) return [];
    return (
      <div key={named.name}>
        <strong>{entry.values[0]}</strong>{' '}
        <span className="muted">{`${named.table.title}${named.isMarkedGenerated ? ' (GEN)' : ''} `}</span>
        <dl>
          {headings.slice(1).map((heading, column) => (
            <Fragment key={heading}>
              <dt>{`${heading} `}</dt>
              <dd>{`${entry.values[column + 1]} `}</dd>
            </Fragment>
          ))}
        </dl>
      </div>
    );
  });
}

/** It opens toward the middle of the view, and so stays inside it. */
export function HoverCard({
  hover,
  frame,
  rect,
  size,
}: {
  hover: Hover;
  frame: Frame;
  rect: Rect;
  size: { width: number; height: number };
}): ReactElement {
  const [x, y] = [rect.x + hover.point.x, rect.y + hover.point.y];
  const style = {
    ...(x < size.width / 2 ? { left: x + OFFSET } : { right: size.width - x + OFFSET }),
    ...(y < size.height / 2 ? { top: y + OFFSET / 2 } : { bottom: size.height - y + 2 * OFFSET }),
  };
  return (
    <div className="map-hover" role="tooltip" style={style}>
      {'mark' in hover ? (
        <Attributes frame={frame} mark={hover.mark} />
      ) : (
        <div>
          <strong>{hover.radar.id}</strong>{' '}
          <span className="muted">{hover.radar.kind === 'tdwr' ? 'TDWR' : 'WSR-88D'}</span>
          <p>{`${hover.radar.city}, ${hover.radar.state}`}</p>
        </div>
      )}
    </div>
  );
}
