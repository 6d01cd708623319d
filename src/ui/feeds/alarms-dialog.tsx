import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { ALARM_RULES } from '../../state/settings/alarm-fields';
import { useWorkstation } from '../kit/context';
import { Dialog } from '../kit/dialog';
import { Checkbox, Select } from '../kit/fields';

export function AlarmsDialog({ onClose }: { onClose: () => void }): ReactElement {
  const { settings, alarmSound } = useWorkstation();
  const chosen = useStore(settings.alarms);
  const { change } = settings.alarms;
  return (
    <Dialog title="Alarms" widthPx={420} onClose={onClose}>
      {ALARM_RULES.map(({ setting, label, threshold }) => (
        <div key={setting} className="row spread">
          <Checkbox label={label} value={chosen[setting] === true} onChange={(value) => change({ [setting]: value })} />
          {threshold && (
            <Select
              label={threshold.label}
              isBare
              value={Number(chosen[threshold.setting])}
              options={threshold.options}
              disabled={!chosen[setting]}
              onChange={(value) => change({ [threshold.setting]: value })}
            />
          )}
        </div>
      ))}
      <div className="row spread">
        <Checkbox
          label="Sound as well as the banner"
          value={chosen.sound}
          onChange={(value) => change({ sound: value })}
        />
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
