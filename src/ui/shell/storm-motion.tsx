import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { Frame, StormMotionSource } from '../../products/frames/frame';
import { shownStormId } from '../../products/frames/storm-ids';
import { wrapDeg } from '../../radar/geometry';
import { clamp } from '../../radar/units';
import { useWorkstation } from '../kit/context';
import { Select } from '../kit/fields';

/** SCIT's own first guess. */
const FIRST_GUESS = { directionDeg: 225, speedKt: 25 };
const FASTEST_KT = 150;

type CellSource = Extract<StormMotionSource, { from: 'cell' }>;

/** The ID of a cell that gives the motion. It also says the origin if that is not the origin of the tracks shown. */
export function motionCellName({ id, origin }: CellSource, { tracks, usesOperationalIds }: Frame): string {
  const name = shownStormId(id, origin, usesOperationalIds);
  return tracks && tracks.origin !== origin ? `${name} (${origin})` : name;
}

/** Where storm-relative velocity and the hodograph take the storm's motion from. */
export function StormMotion(): ReactElement {
  const { view, shown } = useWorkstation();
  const source = useStore(view, (view) => view.stormMotion);
  const frame = useStore(shown, (shown) => shown.frame);
  const { tracks } = frame;
  const tracked = (tracks?.cells ?? [])
    .filter((cell) => cell.motion)
    .map(({ id }): CellSource => ({ from: 'cell', id, origin: tracks!.origin }));
  const cells = new Map(
    [...(source.from === 'cell' ? [source] : []), ...tracked].map((cell) => [motionCellName(cell, frame), cell]),
  );
  const options = [
    ['average', 'STI average'],
    ['typed', 'Typed in'],
    ...[...cells.keys()].sort().map((name) => [name, `Cell ${name}`]),
  ] as [string, string][];

  function choose(value: string): void {
    const { directionDeg, speedKt } = frame.stormMotion ?? FIRST_GUESS;
    if (value === 'typed')
      view.setStormMotion({ from: 'typed', directionDeg: Math.round(directionDeg), speedKt: Math.round(speedKt) });
    else view.setStormMotion(cells.get(value) ?? { from: 'average' });
  }

  const field = (
    key: 'directionDeg' | 'speedKt',
    label: string,
    max: number,
    tidy: (value: number) => number,
  ): ReactElement | false =>
    source.from === 'typed' && (
      <label className="row">
        <span className="grow">{label}</span>
        <input
          type="number"
          min={0}
          max={max}
          defaultValue={source[key]}
          onChange={({ target: { valueAsNumber } }) =>
            Number.isFinite(valueAsNumber) && view.setStormMotion({ ...source, [key]: tidy(valueAsNumber) })
          }
        />
      </label>
    );

  return (
    <div className="rail-options">
      <h3>Storm motion</h3>
      <Select
        label="Storm motion from"
        isBare
        value={source.from === 'cell' ? motionCellName(source, frame) : source.from}
        options={options}
        onChange={choose}
      />
      {field('directionDeg', 'From, °', 360, wrapDeg)}
      {field('speedKt', 'Speed, kt', FASTEST_KT, (value) => clamp(value, 0, FASTEST_KT))}
    </div>
  );
}
