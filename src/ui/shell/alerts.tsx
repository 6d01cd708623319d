import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { LogEntry } from '../../state/status/status';
import { useWorkstation } from '../kit/context';
import { Icon } from '../kit/icon';

function Group({
  alerts,
  role,
  name,
}: {
  alerts: LogEntry[];
  role: 'alert' | 'status';
  name: string;
}): ReactElement | null {
  const { status } = useWorkstation();
  if (alerts.length === 0) return null;
  return (
    <div className={`notice row ${role}`}>
      <div role={role} className="grow" tabIndex={alerts.length > 3 ? 0 : undefined}>
        {alerts.map(({ serial, text }) => (
          <p key={serial}>{`${text} `}</p>
        ))}
      </div>
      <button
        type="button"
        className="quiet icon"
        aria-label={`Dismiss the ${name}`}
        onClick={() => status.dismissAlerts((alert) => alerts.includes(alert))}
      >
        <Icon name="close" />
      </button>
    </div>
  );
}

/** Above the screen rather than over it, so that no message hides weather. */
export function Alerts(): ReactElement {
  const { status } = useWorkstation();
  const alerts = useStore(status, (state) => state.alerts);
  return (
    <>
      <Group role="alert" name="errors" alerts={alerts.filter((alert) => alert.severity === 'error')} />
      <Group role="status" name="notices" alerts={alerts.filter((alert) => alert.severity !== 'error')} />
    </>
  );
}
