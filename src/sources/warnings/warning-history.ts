import { MS_PER_HOUR, MS_PER_MINUTE } from '../../radar/units';
import type { Warning } from '../../radar/warning';
import type { Alert } from './alerts';

export const REMEMBERED_MS = 3 * MS_PER_HOUR;
/** The service's caches can leave a warning out of one answer and have it in the next. */
const ABSENCES_TO_END = 2;

interface Entry {
  alert: Alert;
  absence?: { sinceMs: number; count: number };
}

const minuteOf = ({ sentMs }: Alert): number => Math.floor(sentMs / MS_PER_MINUTE);

/** Whether one message about a warning comes after another. Within a minute, `references` gives the order. */
function follows(later: Alert, earlier: Alert): boolean {
  if (minuteOf(later) !== minuteOf(earlier)) return later.sentMs > earlier.sentMs;
  if (earlier.references.includes(later.id)) return false;
  if (later.sentMs > earlier.sentMs) return true;
  // One statement can cancel some counties and continue the rest, in two messages with the same time.
  const mayBeSameStatement = later.action === 'cancel' && earlier.references.length > 0;
  return later.references.includes(earlier.id) && !mayBeSameStatement;
}

/** Every version of every warning of the last hours, each with the time at which it really ended. */
export class WarningHistory {
  private readonly entries = new Map<string, Entry>();

  add(alerts: readonly Alert[]): void {
    for (const alert of alerts) this.entries.set(alert.id, { ...this.entries.get(alert.id), alert });
  }

  /** Records the active alerts. Returns true if a warning has just disappeared before its end, with no follow-up. */
  setActive(alerts: readonly Alert[], nowMs: number): boolean {
    this.add(alerts);
    const activeIds = new Set(alerts.map(({ id }) => id));
    for (const [id, entry] of this.entries) {
      const { sinceMs = nowMs, count = 0 } = entry.absence ?? {};
      entry.absence = activeIds.has(id) ? undefined : { sinceMs, count: count + 1 };
      const endMs = entry.alert.warning?.validToMs ?? entry.alert.sentMs;
      if (entry.absence && endMs < nowMs - REMEMBERED_MS) this.entries.delete(id);
    }
    const followUps = this.followUps();
    return [...this.entries.values()].some(
      ({ alert, absence }) =>
        absence?.count === 1 && (alert.warning?.validToMs ?? 0) > nowMs && followUps(alert).length === 0,
    );
  }

  /** Oldest first. */
  warnings(): Warning[] {
    const followUps = this.followUps();
    const versions = new Map<string, Warning>();
    for (const { alert, absence } of this.entries.values()) {
      if (!alert.warning) continue;
      const later = followUps(alert);
      // A follow-up without an outline cannot replace this version, so it does not end it.
      const endsMs = later.filter(({ action, warning }) => action === 'cancel' || warning).map(({ sentMs }) => sentMs);
      if (later.length === 0 && absence && absence.count >= ABSENCES_TO_END) endsMs.push(absence.sinceMs);
      const validToMs = endsMs.reduce((a, b) => Math.min(a, b), alert.warning.validToMs);
      // The segments of one statement repeat its outline.
      const key = `${alert.eventKey ?? alert.id} ${alert.sentMs} ${alert.warning.polygons.join()}`;
      const isLongest = validToMs > (versions.get(key)?.validToMs ?? alert.warning.validFromMs);
      if (isLongest) versions.set(key, { ...alert.warning, validToMs });
    }
    return [...versions.values()].sort((a, b) => a.validFromMs - b.validFromMs);
  }

  /** Makes a function that finds the later messages about a warning. */
  private followUps(): (alert: Alert) => Alert[] {
    const about = new Map<string, Alert[]>();
    for (const { alert } of this.entries.values()) {
      for (const subject of alert.eventKey ? [alert.eventKey, ...alert.references] : alert.references) {
        if (!about.has(subject)) about.set(subject, []);
        about.get(subject)!.push(alert);
      }
    }
    return (alert) =>
      [...(about.get(alert.id) ?? []), ...(about.get(alert.eventKey ?? alert.id) ?? [])].filter((other) =>
        follows(other, alert),
      );
  }
}
