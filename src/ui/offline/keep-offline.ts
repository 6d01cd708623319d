import { MS_PER_MINUTE } from '../../radar/units';
import type { Workstation } from '../../state/workstation';
import { ownReleaseId } from './own-release';
import { releaseName, releasePrefix, type ReleaseMessage } from './release';

const UPDATE_INTERVAL_MS = 60 * MS_PER_MINUTE;
const POLL_MS = 500;
/** A feed that is down never brings a picture. */
const LONGEST_WAIT_MS = 30_000;

/** Resolves once there is a picture, or none is coming: until then it needs the network and the processor. */
async function firstPicture({ timers, jobs }: Workstation): Promise<void> {
  for (let waitedMs = 0; waitedMs < LONGEST_WAIT_MS; waitedMs += POLL_MS) {
    await new Promise<void>((resolve) => timers.after(POLL_MS, resolve));
    if (performance.getEntriesByName('first-radials-drawn').length > 0 || jobs.getState().jobs.length === 0) return;
  }
}

/** The page is never reloaded for the user, who would lose the loop in the middle of a storm. */
function announceOtherReleases({ status, signal }: Workstation, folderUrl: string, ownName: string): void {
  navigator.serviceWorker.addEventListener(
    'message',
    ({ data }: MessageEvent<Partial<ReleaseMessage> | null>) => {
      const name = data?.storedRelease;
      if (!name?.startsWith(releasePrefix(folderUrl)) || name === ownName) return;
      status.notify('info', 'A new release of the workstation is ready. Reload the page when it suits you.');
    },
    { signal },
  );
}

/** A workstation stays open for days, and a browser looks for a new release only as a page opens. */
function checkForReleases({ timers, clock, signal }: Workstation, registration: ServiceWorkerRegistration): void {
  // Being offline is no fault.
  const check = (): void => void registration.update().catch(() => undefined);
  timers.every(UPDATE_INTERVAL_MS, check);
  clock.onWake(() => clock.isOnline() && clock.isVisible() && check(), signal);
}

async function start(workstation: Workstation, id: string): Promise<void> {
  if (!('serviceWorker' in navigator)) throw new Error('the browser allows that only over HTTPS or on localhost');
  const folderUrl = new URL('.', location.href).href;
  const ownName = releaseName(folderUrl, id);
  announceOtherReleases(workstation, folderUrl, ownName);
  // Held until the tab closes, which tells the service worker to keep this release's files.
  await new Promise((onHeld, onRefused) => {
    const hold = (): Promise<unknown> =>
      new Promise((release) => onHeld(workstation.signal.addEventListener('abort', release)));
    navigator.locks.request(ownName, { mode: 'shared' }, hold).catch(onRefused);
  });
  await firstPicture(workstation);
  const registration = await navigator.serviceWorker
    .register(`${folderUrl}service-worker.js`, { updateViaCache: 'none' })
    .catch(async (error: unknown) => {
      const earlier = await navigator.serviceWorker.getRegistration(folderUrl);
      if (earlier?.scope !== folderUrl) throw error;
      return earlier;
    });
  if (registration) checkForReleases(workstation, registration);
}

/** Has the built page stored for use offline, and tells the user of new releases. */
export function keepOffline(workstation: Workstation): void {
  const id = ownReleaseId();
  if (!id) return;
  start(workstation, id).catch((error: Error) =>
    workstation.status.log('info', `The workstation is not stored for use offline: ${error.message}`),
  );
}
