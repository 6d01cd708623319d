import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { readoutAt } from '../../display/readout';
import { latitudeText, longitudeText, wholeDegrees } from '../../radar/format';
import { useWorkstation } from '../kit/context';

export function ReadoutBar(): ReactElement {
  const { cursor, shown } = useWorkstation();
  const { position, pane, isByKeyboard } = useStore(cursor);
  const frame = useStore(shown, ({ frames }) => frames[pane] ?? frames[0]);
  const readout = position && readoutAt(frame, position);
  const beam = readout?.beamKft;
  const fields: [label: string, widthCh: number, text: string | null | undefined][] = [
    ['Value', 11, readout?.value],
    ['AZRAN', 12, readout && `${wholeDegrees(readout.azimuthDeg)}°/${readout.rangeNmi.toFixed(1)} nmi`],
    ['Beam', 19, beam && `${beam.aboveRadar.toFixed(1)} kft ARL, ${beam.msl.toFixed(1)} MSL`],
    ['Position', 0, readout && `${latitudeText(readout)} ${longitudeText(readout)}`],
  ];
  return (
    <section className="readout row" aria-label="Cursor readout" aria-live={isByKeyboard ? 'polite' : 'off'}>
      {fields.map(([label, widthCh, text]) => (
        <span key={label}>
          <span className={label === 'Position' && text ? 'always-hidden' : 'muted'}>{label} </span>
          <span style={{ display: 'inline-block', minWidth: `${widthCh}ch` }}>{text || '–'} </span>
        </span>
      ))}
    </section>
  );
}
