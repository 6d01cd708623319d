import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Checkbox, Select } from '../kit/fields';

const RANKS = Array.from({ length: 13 }, (_, index) => [index + 3, `rank ${index + 3} or more`] as const);
const PROBABILITIES = [30, 40, 50, 60, 70, 80, 90, 100].map(
  (percent) => [percent, `POSH ${percent}% or more`] as const,
);

export function AlarmsDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { settings, alarmSound } = useWorkstation();
  const { tvs, mesocyclone, minRank, hail, minPosh, sound } = useStore(settings.alarms);
  const { change } = settings.alarms;
  return (
    <Dialog title="Alarms" widthPx={420} onClose={onClose}>
      <Checkbox label="A new TVS" value={tvs} onChange={(value) => change({ tvs: value })} />
      <div className="row spread">
        <Checkbox label="A new mesocyclone" value={mesocyclone} onChange={(value) => change({ mesocyclone: value })} />
        <Select
          label="Lowest rank for an alarm"
          isBare
          value={minRank}
          options={RANKS}
          disabled={!mesocyclone}
          onChange={(value) => change({ minRank: value })}
        />
      </div>
      <div className="row spread">
        <Checkbox label="New severe hail" value={hail} onChange={(value) => change({ hail: value })} />
        <Select
          label="Lowest probability of severe hail for an alarm"
          isBare
          value={minPosh}
          options={PROBABILITIES}
          disabled={!hail}
          onChange={(value) => change({ minPosh: value })}
        />
      </div>
      <div className="row spread">
        <Checkbox label="Sound as well as the banner" value={sound} onChange={(value) => change({ sound: value })} />
        <button type="button" onClick={alarmSound.play}>
          Try the sound
        </button>
      </div>
      <p className="muted">
        Each feature is announced once, and only from the radar being followed. Algorithms miss storms and raise false
        alarms: do not rely on this for safety.
      </p>
    </Dialog>
  );
}
