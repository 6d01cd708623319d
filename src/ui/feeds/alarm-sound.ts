import { createStore } from 'zustand/vanilla';
import { readOnly, type ReadonlyStore } from '../../state/base/store';
import type { Workstation } from '../../state/workstation';

const TONES_HZ: readonly number[] = [880, 660, 880, 660];
const TONE_SECONDS = 0.22;
const VOLUME = 0.25;

/** `isBlocked`: sound is wanted, but browsers allow none before the user has touched the page. */
export interface AlarmSound extends ReadonlyStore<{ isBlocked: boolean }> {
  play: () => void;
}

export function createAlarmSound({ settings, alarms, signal }: Workstation): AlarmSound {
  const isWanted = (): boolean =>
    settings.alarms.getState().sound && settings.routine.getState().neededByAlarms.length > 0;
  const isUntouched = (): boolean => navigator.userActivation?.hasBeenActive === false;
  const store = createStore(() => ({ isBlocked: isWanted() && isUntouched() }));
  let context: AudioContext | undefined;

  function play(): void {
    context ??= new AudioContext();
    void context.resume();
    for (const [index, frequency] of TONES_HZ.entries()) {
      const start = context.currentTime + index * TONE_SECONDS;
      const tone = new OscillatorNode(context, { type: 'triangle', frequency });
      const fade = new GainNode(context);
      fade.gain.setValueAtTime(VOLUME, start).linearRampToValueAtTime(0, start + TONE_SECONDS);
      tone.connect(fade).connect(context.destination);
      tone.start(start);
      tone.stop(start + TONE_SECONDS);
    }
  }

  /** Safari lets sound start only from within a click or a key press. */
  function unlock(): void {
    if (isWanted()) void (context ??= new AudioContext()).resume();
    if (!isUntouched()) store.setState({ isBlocked: false });
  }

  for (const type of ['click', 'keyup']) addEventListener(type, unlock, { signal });
  signal.addEventListener('abort', () => void context?.close());
  // Tones queued while blocked would all sound at the first click, long after their alarms.
  alarms.subscribe((raised) => raised.length > 0 && isWanted() && !store.getState().isBlocked && play());
  return { ...readOnly(store), play };
}
