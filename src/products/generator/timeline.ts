import { describeError } from '../../radar/errors';
import { MS_PER_HOUR } from '../../radar/units';
import type { Adaptation } from '../adaptation/adaptation';
import { failureKey, productKey } from '../catalogue';
import type { ProductDescriptor } from '../descriptors/descriptor';
import { areSameHeights, type DatedHeights } from '../hail-heights/choose-heights';
import type { Detection, DetectionContext, ProductContext, Tracking } from '../steps/step';
import { isPoorerCopy } from '../scan/copies';
import { isSameScan } from '../scan/identity';
import type { Abbreviation, Cadence, HailHeights, ProductStamp } from '../types';
import { changesOf, type Changes } from './changes';
import type { Scan } from './scan';

/** Scans further apart belong to different cases, and an old case must not renumber what is tracked today. */
const LONGEST_GAP_MS = 2 * MS_PER_HOUR;
/** Tracks outlive one failed scan. After more they start again, in case the tracking state itself is the cause. */
const MOST_FAILURES_BRIDGED = 1;

export type GeneratedKind = readonly [
  Abbreviation,
  Pick<ProductDescriptor, 'cadence' | 'radarKind' | 'endsAtStopElevation' | 'generate'>,
];

/** Shared by all timelines, and changed by the generator. */
export interface Settings {
  adaptation: Adaptation;
  routine: ReadonlySet<Abbreviation>;
  keepsGates: boolean;
  areHeightsSaved: boolean;
  soundings: readonly DatedHeights[];
}

type Outcome = { value: unknown } | { value: null; error: unknown };

interface Entry {
  stamp: ProductStamp;
  /** Null once its gates are dropped. */
  tilts: Scan['tilts'] | null;
  isOnlyToStop: boolean;
  /** Only its tracking state is left, for the scans after it. */
  isEvicted: boolean;
  /** Its tracking has yet to take in a scan before it. */
  awaitsReplay?: boolean;
  wanted: Set<Abbreviation>;
  issuedKeys: string[];
  /** The heights that its hail was made with, once a step has asked. */
  hailHeights?: HailHeights;
  /** Each step's outcome, worked out when first wanted. */
  detected: Map<object, Outcome>;
  tracked: Map<object, Outcome>;
}

function remember(outcomes: Map<object, Outcome>, step: object, run: () => unknown): Outcome {
  if (!outcomes.has(step)) {
    try {
      outcomes.set(step, { value: run() });
    } catch (error) {
      outcomes.set(step, { value: null, error });
    }
  }
  return outcomes.get(step)!;
}

function valueOf<Value>(outcome: Outcome): Value {
  if ('error' in outcome) throw outcome.error;
  return outcome.value as Value;
}

/**
 * One radar's scans of one cadence, in time order. Detection depends on a scan alone and tracking on those before it,
 * so one that arrives late only replays the tracking after it, and the result never depends on the order of arrival.
 */
export class Timeline {
  private entries: Entry[] = [];
  private readonly kinds: readonly GeneratedKind[];
  /** Emptied after each issue, since it holds gates. */
  private readonly shared = new Map<Entry, Map<object, Outcome>>();

  constructor(
    private readonly cadence: Cadence,
    kinds: readonly GeneratedKind[],
    private readonly settings: Settings,
    private readonly hailHeightsOf: (stamp: ProductStamp) => HailHeights,
  ) {
    this.kinds = kinds.filter(([, kind]) => kind.cadence === cadence);
  }

  /**
   * Null if a better copy is held. Otherwise `replaced` are the copies that this one took the place of. With
   * `defersReplay`, a scan that is older than several held volumes leaves their tracking for `finishReplay`.
   */
  insert(
    { stamp, tilts, isOnlyToStop = false }: Scan,
    defersReplay = false,
  ): { changes: Changes; replaced: ProductStamp[] } | null {
    const copies = this.entries.filter((held) => !held.isEvicted && isSameScan(held.stamp, stamp, this.cadence));
    if (this.kinds.length > 0 && copies.some((held) => isPoorerCopy(stamp, held.stamp))) return null;
    const entry: Entry = {
      stamp,
      tilts: this.kinds.length > 0 ? tilts : null,
      isOnlyToStop,
      isEvicted: false,
      wanted: new Set([...this.settings.routine, ...copies.flatMap((copy) => [...copy.wanted])]),
      issuedKeys: [],
      detected: new Map(),
      tracked: new Map(),
    };
    const changes = this.exchange(copies, [entry], [], defersReplay ? stamp.volumeTimeMs : undefined);
    if (!this.settings.keepsGates) entry.tilts = null;
    return { changes, replaced: copies.map((copy) => copy.stamp) };
  }

  remove(isRemoved: (stamp: ProductStamp) => boolean): Changes {
    const removed = this.entries.filter((entry) => !entry.isEvicted && isRemoved(entry.stamp));
    return this.exchange(removed, []);
  }

  /** After a change of adaptation data. */
  regenerate(): Changes {
    const held = this.entries.filter((entry) => !entry.isEvicted);
    for (const entry of held) Object.assign(entry, { detected: new Map(), tracked: new Map(), hailHeights: undefined });
    return this.issue(held);
  }

  /** Replays the tracking of the scans whose hail heights have changed, and of those whose trends follow from them. */
  updateHailHeights(): Changes {
    const outdated = this.entries.filter(
      ({ isEvicted, hailHeights, stamp }) =>
        !isEvicted && hailHeights && !areSameHeights(hailHeights, this.hailHeightsOf(stamp)),
    );
    for (const entry of outdated) entry.hailHeights = undefined;
    return outdated.length > 0 ? this.exchange([], [], outdated) : changesOf();
  }

  finishReplay(): Changes {
    const outdated = this.entries.filter(({ isEvicted, awaitsReplay }) => awaitsReplay && !isEvicted);
    return outdated.length > 0 ? this.exchange([], [], outdated) : changesOf();
  }

  heldStamps(): ProductStamp[] {
    return this.entries.flatMap(({ isEvicted, stamp }) => (isEvicted ? [] : stamp));
  }

  request(abbreviation: Abbreviation, volumeTimeMs: number): Changes {
    if (!this.kinds.some(([name]) => name === abbreviation)) return changesOf();
    const entries = this.entries.filter((entry) => !entry.isEvicted && entry.stamp.volumeTimeMs === volumeTimeMs);
    for (const entry of entries) entry.wanted.add(abbreviation);
    return this.issue(entries);
  }

  /** Each run of evicted scans shrinks to the last, which keeps the tracking state of them all. */
  evict(volumeTimesMs: readonly number[]): void {
    const entries: Entry[] = [];
    for (const entry of this.entries) {
      if (!entry.isEvicted && !volumeTimesMs.includes(entry.stamp.volumeTimeMs)) {
        entries.push(entry);
        continue;
      }
      const before = entries.at(-1);
      const isInRun = before?.isEvicted && entry.stamp.timeMs - before.stamp.timeMs <= LONGEST_GAP_MS;
      const carried = isInRun ? entries.pop()!.tracked : [];
      const own = [...entry.tracked].filter(([, { value }]) => value !== null);
      const tracked = new Map([...carried, ...own]);
      entries.push({ ...entry, isEvicted: true, tilts: null, issuedKeys: [], detected: new Map(), tracked });
    }
    this.entries = entries;
  }

  /**
   * Replays the tracking from each change as far as the next evicted scan, whose state stands. Volumes after
   * `deferAfterMs` wait if they are more than one: a case read newest first would replay them all for each volume.
   */
  private exchange(
    removed: readonly Entry[],
    added: readonly Entry[],
    outdated: readonly Entry[] = [],
    deferAfterMs = Infinity,
  ): Changes {
    const all = [...this.entries, ...added];
    all.sort((a, b) => a.stamp.timeMs - b.stamp.timeMs || Number(a.isEvicted) - Number(b.isEvicted));
    let isAffected = false;
    const affected = all.filter((entry, index) => {
      const startsAnew = entry.isEvicted || entry.stamp.timeMs - all[index - 1]?.stamp.timeMs > LONGEST_GAP_MS;
      isAffected = [removed, added, outdated].some((changed) => changed.includes(entry)) || (isAffected && !startsAnew);
      return isAffected && !removed.includes(entry);
    });
    this.entries = all.filter((entry) => !removed.includes(entry));
    const later = affected.filter(({ stamp }) => stamp.volumeTimeMs > deferAfterMs);
    const deferred = new Set(later.map(({ stamp }) => stamp.volumeTimeMs)).size > 1 ? later : [];
    for (const entry of affected) entry.awaitsReplay = deferred.includes(entry);
    const replayed = affected.filter(({ awaitsReplay }) => !awaitsReplay);
    for (const entry of replayed) entry.tracked = new Map();
    const replacedKeys = removed.flatMap((entry) => entry.issuedKeys);
    return this.issue(replayed, replacedKeys);
  }

  private issue(entries: readonly Entry[], replacedKeys: readonly string[] = []): Changes {
    const formerKeys = [...replacedKeys, ...entries.flatMap((entry) => entry.issuedKeys)];
    const made = entries.map((entry) => {
      const { products, failures } = this.generate(entry);
      entry.issuedKeys = [...products.map(productKey), ...failures.map(failureKey)];
      this.shared.clear();
      return { products, failures };
    });
    const keys = new Set(entries.flatMap((entry) => entry.issuedKeys));
    return {
      products: made.flatMap(({ products }) => products),
      failures: made.flatMap(({ failures }) => failures),
      withdrawn: formerKeys.filter((key) => !keys.has(key)),
    };
  }

  private generate(entry: Entry): Changes {
    const made = changesOf();
    const context = this.contextOf(entry);
    for (const [abbreviation, { generate, radarKind, endsAtStopElevation }] of this.kinds) {
      if (radarKind && radarKind !== entry.stamp.site.kind) continue;
      if (!entry.wanted.has(abbreviation) || (entry.isOnlyToStop && !endsAtStopElevation)) continue;
      try {
        made.products.push(...(generate?.(context) ?? []));
      } catch (error) {
        made.failures.push({ ...entry.stamp, abbreviation, cause: describeError(error) });
      }
    }
    return made;
  }

  private contextOf(entry: Entry): ProductContext {
    const { adaptation } = this.settings;
    const common = {
      stamp: entry.stamp,
      facts: adaptation,
      parameters: (({ name }) => adaptation[name as keyof Adaptation]) as ProductContext['parameters'],
    };
    const detect = <Found>(step: Detection<Found>): Found | null => {
      if (!entry.tilts) throw new Error('the gates of this scan are no longer held');
      const shared = this.shared.get(entry) ?? new Map<object, Outcome>();
      this.shared.set(entry, shared);
      const context: DetectionContext = {
        ...common,
        tilts: entry.tilts,
        shared: (part) => valueOf(remember(shared, part, () => part(context))),
      };
      return step(context);
    };
    return {
      ...common,
      hailHeights: () => (entry.hailHeights ??= this.hailHeightsOf(entry.stamp)),
      detected: (step) => valueOf(remember(entry.detected, step, () => detect(step))),
      tracked: (step) => valueOf(this.track(entry, step)),
      trackedOrNull: <State>(step: Tracking<State>) => this.track(entry, step).value as State | null,
    };
  }

  private track<State>(entry: Entry, step: Tracking<State>): Outcome {
    if (entry.isEvicted) return entry.tracked.get(step) ?? { value: null };
    return remember(entry.tracked, step, () => step(this.contextOf(entry), this.stateBefore(entry, step)));
  }

  private stateBefore<State>(entry: Entry, step: Tracking<State>): State | null {
    let failureCount = 0;
    for (let index = this.entries.indexOf(entry) - 1; index >= 0; index--) {
      const earlier = this.entries[index];
      if (entry.stamp.timeMs - earlier.stamp.timeMs > LONGEST_GAP_MS) break;
      const outcome = this.track(earlier, step);
      if (outcome.value !== null || earlier.isEvicted) return outcome.value as State | null;
      if ('error' in outcome && ++failureCount > MOST_FAILURES_BRIDGED) break;
    }
    return null;
  }
}
