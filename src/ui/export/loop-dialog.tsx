import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { clockTime } from '../../radar/format';
import { loopFrames } from '../../state/view/loop';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Select } from '../kit/fields';
import { sizeOptions } from './camera';
import { recordLoop } from './loop-gif';
import { useOutcome } from './outcome';
import { saveFile } from './save-products';

export function LoopDialog({ onClose }: { onClose: () => void }): ReactElement {
  const workstation = useWorkstation();
  const { settings, shown } = workstation;
  const { loopMinutes, loopFramesPerSecond, loopDwellSeconds } = useStore(settings.display);
  const size = useStore(settings.pictures, (settings) => settings.loopSize);
  const [{ done, count }, setProgress] = useState({ done: 0, count: 1 });
  const { outcome, isBusy, run } = useOutcome();
  const recording = useRef<AbortController>(null);
  useEffect(() => () => recording.current?.abort(), []);
  const frames = loopFrames(useStore(shown), loopMinutes);

  async function save(): Promise<string> {
    recording.current = new AbortController();
    const file = await recordLoop(workstation, size, recording.current.signal, (drawn, all) =>
      setProgress({ done: drawn, count: all }),
    );
    return file ? saveFile(workstation, file) : 'Cancelled: nothing was saved.';
  }

  return (
    <Dialog title="Loop as GIF" widthPx={460} onClose={onClose}>
      {frames.length < 2 ? (
        <p>A loop needs at least two frames of the shown product. Open more volumes, or wait for the next scan.</p>
      ) : (
        <p>
          {frames.length} frames from {clockTime(frames[0].timeMs)} to {clockTime(frames.at(-1)!.timeMs)} UTC, at{' '}
          {loopFramesPerSecond} a second with {loopDwellSeconds} s more on the last, as on the timeline.
        </p>
      )}
      <Select
        label="Size"
        value={size}
        options={sizeOptions()}
        disabled={isBusy}
        onChange={(loopSize) => settings.pictures.change({ loopSize })}
      />
      <div className="row">
        <button
          type="button"
          className="primary"
          data-autofocus
          disabled={frames.length < 2 && !isBusy}
          onClick={() => (isBusy ? recording.current?.abort() : run(save))}
        >
          {isBusy ? 'Cancel' : 'Save GIF'}
        </button>
        {isBusy && (
          <>
            <progress className="grow" aria-label="Frames drawn" value={done} max={count} />
            {done} of {count}
          </>
        )}
      </div>
      {outcome}
    </Dialog>
  );
}
