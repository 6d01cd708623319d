// Hands the panels that show products those of the time in sight.
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { Product, ProductOf } from '../../products/types';
import { stormContextOf, type Frame } from '../../products/viewing/frame';
import { companionOf, REACH_MS, STORM_ABBREVIATIONS, type StormAbbreviation } from '../../products/viewing/series';
import { withShownIds } from '../../products/viewing/storm-ids';
import { adaptationStore, applyAdaptation } from '../../state/adaptation-store';
import { shownStore, type Shown } from '../../state/shown';
import { markAndCentre } from '../../state/view-actions';
import { viewStore } from '../../state/view-store';
import AdaptationEditor from '../adaptation/adaptation-editor';
import AlphanumericScreen from '../alphanumeric/alphanumeric-screen';
import CirculationPanel from '../alphanumeric/circulation-panel';
import HodographPanel from '../hodograph/hodograph-panel';
import { motionCellName } from './storm-motion';

interface PanelProps {
  onClose: () => void;
}

const referenceOf = ({ products, frame, timeMs }: Shown): Product | undefined =>
  frame.product ?? products.findLast((product) => Math.abs(product.timeMs - timeMs) <= REACH_MS);

/** The frame's storm products; where it shows no product, those of its time. */
function stormsInSight(shown: Shown): Pick<Frame, 'storms' | 'usesOperationalIds'> {
  const reference = referenceOf(shown);
  const { origin, stormMotion } = viewStore.getState();
  return shown.frame.product || !reference
    ? shown.frame
    : stormContextOf(shown.products, reference, origin, stormMotion);
}

function productInSight<Wanted extends StormAbbreviation>(
  shown: Shown,
  abbreviation: Wanted,
): ProductOf<Wanted> | null {
  const { storms, usesOperationalIds } = stormsInSight(shown);
  const product = storms[abbreviation]?.product;
  return product ? (withShownIds(product, usesOperationalIds) as ProductOf<Wanted>) : null;
}

function profileInSight(shown: Shown): ProductOf<'VWP'> | null {
  const reference = referenceOf(shown);
  return reference ? companionOf(shown.products, 'VWP', reference, viewStore.getState().origin).product : null;
}

export function Alphanumeric({ onClose }: PanelProps): ReactElement {
  const shown = useStore(shownStore);
  const mark = useStore(viewStore, (view) => view.mark);
  const products = [...STORM_ABBREVIATIONS.map((name) => productInSight(shown, name)), profileInSight(shown)].filter(
    (product) => product !== null,
  );
  const wanted = [shown.frame.product?.abbreviation, shown.frame.choice === 'VAD' && 'VWP', shown.table?.name];
  const initial =
    wanted.flatMap((name) => products.filter((product) => product.abbreviation === name))[0]?.abbreviation ?? null;
  return (
    <AlphanumericScreen products={products} initial={initial} mark={mark} onMark={markAndCentre} onClose={onClose} />
  );
}

export function Circulation({ onClose }: PanelProps): ReactElement {
  const shown = useStore(shownStore);
  const mark = useStore(viewStore, (view) => view.mark);
  const summary = productInSight(shown, 'MD');
  const detailed = productInSight(shown, 'DMD');
  // IDs of one origin mean nothing in the other.
  const isMatching = !summary || (detailed?.origin === summary.origin && detailed.timeMs === summary.timeMs);
  return (
    <CirculationPanel
      detailed={isMatching ? detailed : null}
      summary={summary}
      mark={mark?.kind === 'circulation' ? mark : null}
      onChoose={markAndCentre}
      onClose={onClose}
    />
  );
}

export function Hodograph({ onClose }: PanelProps): ReactElement {
  const shown = useStore(shownStore);
  const source = useStore(viewStore, (view) => view.stormMotion);
  const label =
    source.from === 'cell'
      ? `cell ${motionCellName(source, shown.frame)}`
      : source.from === 'typed'
        ? 'typed in'
        : 'STI average';
  return (
    <HodographPanel
      profile={profileInSight(shown)}
      stormMotion={shown.frame.stormMotion}
      stormMotionLabel={label}
      onClose={onClose}
    />
  );
}

export function Adaptation({ onClose }: PanelProps): ReactElement {
  const adaptation = useStore(adaptationStore, (state) => state.adaptation);
  return <AdaptationEditor adaptation={adaptation} onApply={applyAdaptation} onClose={onClose} />;
}
