// Which worker holds which radar. All data of a radar goes to one generator, so that it has one set of storm IDs.
// Each followed radar has a worker without another followed radar. The first worker also holds every other radar.
import type { HeldVolume } from '../../products/scan/eviction';
import type { PipelineEvent, PipelineSettings, WorkerShare } from '../../workers/protocol';
import { createWorkerSlot, type SlotDependencies, type WorkerSlot } from './worker-slot';

export interface WorkerPool {
  /** Null gives the first worker. */
  workerOf: (siteId: string | null) => WorkerSlot;
  /** Call before a radar is followed. Returns the worker that it had to leave, if any. */
  makeRoomFor: (siteId: string, followedSiteIds: readonly string[]) => WorkerSlot | null;
  /** For a radar of which nothing is held any more. A worker that is left without radars is stopped. */
  release: (siteId: string) => void;
  sendToAll: WorkerSlot['send'];
  heldVolumes: () => HeldVolume[];
}

interface Dependencies extends Pick<SlotDependencies, 'workers' | 'status' | 'timers' | 'signal'> {
  currentSettings: () => Omit<PipelineSettings, 'share'>;
  onEvent: (worker: WorkerSlot, event: PipelineEvent) => void;
  onCrash: (worker: WorkerSlot, cause: string, isRepeated: boolean) => void;
}

export function createWorkerPool({ currentSettings, onEvent, onCrash, ...shared }: Dependencies): WorkerPool {
  const slots: WorkerSlot[] = [];
  /** The radars that are not in the first worker. */
  const homes = new Map<string, WorkerSlot>();
  const workerOf: WorkerPool['workerOf'] = (siteId) => homes.get(siteId ?? '') ?? slots[0];

  function shareOf(slot: WorkerSlot): WorkerShare {
    const index = slots.indexOf(slot);
    const siteIds = [...homes.keys()].filter((siteId) => index === 0 || homes.get(siteId) === slot);
    return { index, workerCount: slots.length, siteIds };
  }

  function addSlot(): WorkerSlot {
    const slot: WorkerSlot = createWorkerSlot({
      ...shared,
      currentSettings: () => ({ ...currentSettings(), share: shareOf(slot) }),
      onEvent: (event) => onEvent(slot, event),
      onCrash: (cause, isRepeated) => onCrash(slot, cause, isRepeated),
    });
    slots.push(slot);
    return slot;
  }

  function shareOut(): void {
    const used = new Set([slots[0], ...homes.values()]);
    for (const slot of slots.filter((other) => !used.has(other))) slots.splice(slots.indexOf(slot), 1)[0].stop();
    for (const slot of slots) if (slot.isRunning()) slot.send('configure', { share: shareOf(slot) });
  }

  // It starts at once, so that it is ready while the page is being laid out.
  addSlot().start();

  return {
    workerOf,
    makeRoomFor(siteId, followedSiteIds) {
      const before = workerOf(siteId);
      const taken = followedSiteIds.filter((other) => other !== siteId).map(workerOf);
      if (!taken.includes(before)) return null;
      const home = slots.find((slot) => !taken.includes(slot)) ?? addSlot();
      if (home === slots[0]) homes.delete(siteId);
      else homes.set(siteId, home);
      shareOut();
      return before;
    },
    release: (siteId) => void (homes.delete(siteId) && shareOut()),
    // A worker that has crashed gets the settings when it starts again.
    sendToAll: (name, ...values) => slots.forEach((slot) => slot.isRunning() && slot.send(name, ...values)),
    heldVolumes: () => slots.flatMap((slot) => slot.heldVolumes().filter(({ siteId }) => workerOf(siteId) === slot)),
  };
}
