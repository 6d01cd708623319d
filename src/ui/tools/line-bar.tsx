import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { valueText } from '../../display/readout';
import type { Frame } from '../../products/frames/frame';
import { measureLine, measureShear, type Line } from '../../products/tools/ruler';
import { wholeDegrees } from '../../radar/format';
import { KM_PER_NMI } from '../../radar/units';
import type { Shown } from '../../state/view/shown';
import type { ToolName } from '../../state/view/tools';
import { useWorkstation } from '../kit/context';
import { Icon } from '../kit/icon';

const MARK_BUTTON_ID = 'mark-centre';
const HINT = 'Drag on the map, or move its centre with Shift and the arrows. Shift-drag or two fingers pan.';

/** There Enter marks an end, and the arrows still move the map and the time. */
export const focusLineBar = (): void => document.getElementById(MARK_BUTTON_ID)?.focus();

function velocityParts(frame: Frame, line: Line): string[] {
  const { product, shown } = frame;
  if (product?.abbreviation !== 'V' || !shown || shown.field.quantity) return [];
  const shear = measureShear(frame, line);
  const about = product.levelLabels ? 'about ' : '';
  return [
    `${shown.stormMotion ? 'SRM' : 'V'} ${valueText(frame, line.from)} to ${valueText(frame, line.to)}`,
    ...(shear
      ? [
          `difference ${about}${Math.round(shear.differenceKt)} kt`,
          `rotational velocity ${about}${Math.round(shear.rotationalKt)} kt`,
        ]
      : []),
    ...(product.nyquistMps && !shown.isDealiased ? ['not dealiased'] : []),
    ...(product.correction?.kind === 'repaired' && !shown.isDealiased ? ['unfolding errors not repaired'] : []),
  ];
}

function describeLine(tool: ToolName, line: Line | null, { products, frame, frames }: Shown): string {
  if (!line || products.length === 0) return HINT;
  const { lengthKm, bearingDeg } = measureLine(products[0].site, line);
  if (lengthKm < 0.001) return 'Move the centre with Shift and the arrows; zoom in for finer steps.';
  const velocity = [frame, ...frames].find(({ product }) => product?.abbreviation === 'V');
  const decimals = lengthKm < 10 ? 2 : 1;
  return [
    `${(lengthKm / KM_PER_NMI).toFixed(decimals)} nmi (${lengthKm.toFixed(decimals)} km)`,
    `bearing ${wholeDegrees(bearingDeg)}°`,
    ...(tool === 'ruler' && velocity ? velocityParts(velocity, line) : []),
  ].join(' · ');
}

export function LineBar({ tool }: { tool: ToolName }): ReactElement {
  const { tools, shown, panels } = useWorkstation();
  const { [tool]: line, followsCentre } = useStore(tools);
  const text = describeLine(tool, line, useStore(shown));
  const [name, close] = tool === 'ruler' ? ['Ruler', tools.toggleRuler] : ['Section line', panels.close];
  useEffect(focusLineBar, []);
  return (
    <section className="tool-bar row" aria-label={name} onKeyDown={({ key }) => key === 'Escape' && close()}>
      <strong>{name}</strong>
      <button id={MARK_BUTTON_ID} type="button" onClick={tools.markCentre}>
        {followsCentre ? 'End at centre' : 'Start at centre'}
      </button>
      <output className={line ? 'grow' : 'grow muted'} title={text}>
        {text}
      </output>
      <button type="button" className="quiet icon" aria-label={`Put the ${name.toLowerCase()} away`} onClick={close}>
        <Icon name="close" />
      </button>
    </section>
  );
}
