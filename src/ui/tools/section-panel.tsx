import { useEffect, useMemo, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { correctionWords } from '../../products/frames/shown-field';
import { buildSection, type CrossSection } from '../../products/tools/cross-section';
import { sectionCuts } from '../../products/tools/section-cuts';
import { clockTime, isoDate } from '../../radar/format';
import { distanceKm } from '../../radar/geometry';
import { byMoment, type MomentAbbreviation as Moment } from '../../radar/moments';
import { clamp, KM_PER_KFT } from '../../radar/units';
import type { Shown } from '../../state/view/shown';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { useWidth } from '../kit/width';
import { focusLineBar } from './line-bar';
import { MARGIN, SectionPlot } from './section-plot';

const MOMENT_NAMES = { ...byMoment(({ name }) => name), V: 'Velocity' };
const DUAL_POLARISATION: readonly Moment[] = ['CC', 'ZDR', 'KDP'];
const TOPS_KFT = [10, 20, 30, 50, 70];
const FULL_SIZE = { columns: 410, rows: 250 };
const FEWEST_COLUMNS = 200;
const SHORTEST_LINE_KM = 0.1;

interface StampProps {
  section: CrossSection;
  olderAboveDeg: number | null;
  provenance: Shown['provenance'];
}

/** Which radar and time it shows, and anything that should lower trust in it. */
function Stamp({ section: { cuts, stormMotion }, olderAboveDeg, provenance }: StampProps): ReactElement {
  const timesMs = cuts.map(({ product }) => product.timeMs);
  const [firstMs, lastMs] = [Math.min(...timesMs), Math.max(...timesMs)];
  const [lowest, highest] = [cuts[0], cuts.at(-1)!].map(({ elevationDeg }) => `${elevationDeg.toFixed(1)}°`);
  const facts = [
    cuts.length > 1 ? `${cuts.length} cuts, ${lowest} to ${highest}` : `1 cut, ${lowest}`,
    ...new Set(cuts.flatMap(({ correction }) => correctionWords(correction))),
    stormMotion && 'storm-relative',
  ];
  const cautions = [
    olderAboveDeg !== null && `above ${olderAboveDeg.toFixed(1)}° from the scan before`,
    cuts.some(({ product }) => product.incomplete) && 'INCOMPLETE',
    cuts.some(({ product, isDealiased }) => product.nyquistMps && !isDealiased) && 'not dealiased',
    cuts.some(({ product, isDealiased }) => product.correction?.kind === 'repaired' && !isDealiased) &&
      'unfolding errors not repaired',
  ];
  return (
    <div>
      <p>
        <strong className={provenance === 'SIMULATED' ? 'badge simulated' : 'badge'}>{provenance}</strong>{' '}
        <strong>{cuts[0].product.site.id}</strong> {isoDate(firstMs)} {clockTime(firstMs)}
        {lastMs > firstMs && ` to ${clockTime(lastMs)}`} UTC
      </p>
      <p className="section-facts">
        <span className="muted">{facts.filter(Boolean).join(' · ')}</span>{' '}
        <strong className="warning">{cautions.filter(Boolean).join(' · ')}</strong>
      </p>
    </div>
  );
}

function Section({ moment, topKft, columns }: { moment: Moment; topKft: number; columns: number }): ReactElement {
  const { shown, tools, settings } = useWorkstation();
  const { products, frame, provenance } = useStore(shown);
  const line = useStore(tools, ({ section }) => section);
  const dealias = useStore(settings.display, (settings) => settings.dealias);
  const { product } = frame;
  const stormMotion = (moment === 'V' && frame.shown?.stormMotion) || null;
  const chosen = useMemo(() => product && sectionCuts(products, moment, product), [products, moment, product]);
  const section = useMemo(() => {
    if (!line || distanceKm(line.from, line.to) < SHORTEST_LINE_KM || !chosen?.cuts.length) return null;
    const [rows, topKm] = [Math.round((columns * FULL_SIZE.rows) / FULL_SIZE.columns), topKft * KM_PER_KFT];
    return buildSection(chosen.cuts, { line, topKm, columns, rows, dealias, stormMotion });
  }, [chosen, line, topKft, columns, dealias, stormMotion]);

  if (!chosen?.cuts.length) return <p>No whole cut of {MOMENT_NAMES[moment].toLowerCase()} is held for this time.</p>;
  if (!section) return <p>Drag a line across a storm on the map.</p>;
  return (
    <>
      <Stamp section={section} olderAboveDeg={chosen.olderAboveDeg} provenance={provenance} />
      <SectionPlot section={section} name={MOMENT_NAMES[moment]} />
    </>
  );
}

export function SectionPanel({ onClose }: { onClose: () => void }): ReactElement {
  const { shown } = useWorkstation();
  const onScreen = useStore(
    shown,
    ({ frame }): Moment =>
      DUAL_POLARISATION.find((name) => name === frame.choice) ??
      (['V', 'V16', 'SRM'].includes(frame.choice) ? 'V' : 'R'),
  );
  const choices = useStore(shown, (shown) => shown.choices);
  const [picked, setPicked] = useState<Moment | 'screen'>('screen');
  const [topKft, setTopKft] = useState(50);
  const [measured, widthPx] = useWidth();
  const columns = clamp((widthPx ?? Infinity) - MARGIN.left - MARGIN.right, FEWEST_COLUMNS, FULL_SIZE.columns);
  useEffect(focusLineBar, []);
  return (
    <Dialog title="Cross-section" widthPx={FULL_SIZE.columns + 86} onClose={onClose}>
      <Section moment={picked === 'screen' ? onScreen : picked} topKft={topKft} columns={columns} />
      <div ref={measured} className="row wrap">
        <Select<Moment | 'screen'>
          label="Section of"
          value={picked}
          options={[
            ['screen', `As on screen (${onScreen})`],
            ['R', MOMENT_NAMES.R],
            ['V', MOMENT_NAMES.V],
            ...DUAL_POLARISATION.filter((name) => name === picked || choices.includes(name)).map(
              (name) => [name, MOMENT_NAMES[name]] as const,
            ),
          ]}
          onChange={setPicked}
        />
        <Select
          label="Up to"
          value={topKft}
          options={TOPS_KFT.map((kft) => [kft, `${kft} kft`])}
          onChange={setTopKft}
        />
      </div>
    </Dialog>
  );
}
