/** A simulated TDWR that writes real Level II bytes. It keeps no clock and no state: ask for any volume at any time. */
import { joinBytes } from '../../formats/bytes';
import { encodeMetadata, encodeRadial, encodeVolumeHeader } from '../../formats/level2/write';
import type { Radial } from '../../radar/radial';
import { SIMULATED_SITE_ID, type Site } from '../../radar/site';
import type { Velocity } from '../../radar/vector';
import type { VolumeInfo } from '../../radar/volume';
import { windAtHeight } from './environment';
import type { Truth } from './feature';
import { CUT_ANGLES_DEG, CUTS, RADIALS_PER_CUT, VCP, VOLUME_DURATION_MS, type Cut } from './pattern';
import { cutScanner, radialTimeMs } from './scanner';
import { featuresDuring, SCENARIOS, type Scenario } from './scenarios';
import { unfoldingErrorsOf, type UnfoldingError } from './unfolding-errors';

export type { Truth, TrueCell, TrueGustFront, TrueVortex } from './feature';
export { SCENARIOS, VOLUME_DURATION_MS, type Scenario };

export interface SimulatorOptions {
  /** A whole number. */
  seed: number;
  /** When volume 0 begins. */
  startMs: number;
  scenario?: Scenario;
  /** False gives the same weather as a faultless radar would measure it. */
  hasUnfoldingErrors?: boolean;
}

export interface SimulatedChunk {
  kind: 'start' | 'intermediate' | 'end';
  /** The simulated time by which its last radial has been scanned. */
  dueMs: number;
  /** Simulates the chunk's radials, and returns a new buffer each time. */
  bytes: () => Uint8Array;
}

export interface Simulator {
  site: Site;
  /** Joined in order they are an uncompressed Archive II file. Volumes count from 0. */
  volumeChunks(volumeIndex: number): Iterable<SimulatedChunk>;
  truthAt(timeMs: number): Truth;
  /** Cuts count from 1. */
  unfoldingErrorsIn(volumeIndex: number, cutNumber: number): UnfoldingError[];
  /** The wind away from the storms. */
  windAt(altitudeMslM: number): Velocity;
}

/** Farmland in south-central Oklahoma, some 70 km from the nearest real radar. */
const SITE: Site = { id: SIMULATED_SITE_ID, kind: 'tdwr', latitude: 34.62, longitude: -97.55, elevationM: 350 };

/** Few enough that the screen shows the sweep progressing. */
const RADIALS_PER_CHUNK = 30;

function* cutChunks(cut: Cut, volume: VolumeInfo, setUp: () => (index: number) => Radial): Iterable<SimulatedChunk> {
  let scan: ((index: number) => Radial) | undefined;
  const encode = (index: number): Uint8Array => encodeRadial((scan ??= setUp())(index), volume);
  for (let first = 0; first < RADIALS_PER_CUT; first += RADIALS_PER_CHUNK) {
    const end = first + RADIALS_PER_CHUNK;
    yield {
      kind: cut.number === CUTS.length && end === RADIALS_PER_CUT ? 'end' : 'intermediate',
      dueMs: radialTimeMs(volume.timeMs, cut, end),
      bytes: () => joinBytes(Array.from({ length: RADIALS_PER_CHUNK }, (_, index) => encode(first + index))),
    };
  }
}

export function createSimulator({
  seed,
  startMs,
  scenario = 'supercell',
  hasUnfoldingErrors = true,
}: SimulatorOptions): Simulator {
  if (!Number.isInteger(seed)) throw new Error(`The simulator's seed must be a whole number, not ${seed}.`);
  if (!(startMs >= 0 && Number.isFinite(startMs))) throw new Error(`The simulator cannot start at time ${startMs}.`);
  if (!SCENARIOS.includes(scenario)) {
    throw new Error(`The simulator has no scenario "${scenario}": choose from ${SCENARIOS.join(', ')}.`);
  }
  const secondsAt = (timeMs: number): number => (timeMs - startMs) / 1000;
  const unfoldingErrorsIn = (volumeIndex: number, cutNumber: number): UnfoldingError[] =>
    hasUnfoldingErrors ? unfoldingErrorsOf(seed, volumeIndex, CUTS[cutNumber - 1]) : [];

  function* volumeChunks(volumeIndex: number): Iterable<SimulatedChunk> {
    const volumeMs = startMs + volumeIndex * VOLUME_DURATION_MS;
    const volume: VolumeInfo = { site: SITE, timeMs: volumeMs, vcp: VCP, cutAnglesDeg: [...CUT_ANGLES_DEG] };
    const period = { fromSeconds: secondsAt(volumeMs), toSeconds: secondsAt(volumeMs + VOLUME_DURATION_MS) };
    const features = featuresDuring(scenario, seed, period);
    yield {
      kind: 'start',
      dueMs: volumeMs,
      bytes: () => joinBytes([encodeVolumeHeader(SITE.id, volumeMs, volumeIndex + 1), encodeMetadata(volume)]),
    };
    for (const cut of CUTS) {
      const unfoldingErrors = unfoldingErrorsIn(volumeIndex, cut.number);
      yield* cutChunks(cut, volume, () =>
        cutScanner({ cut, seed, volumeIndex, startMs, volumeMs, features, unfoldingErrors }),
      );
    }
  }

  function truthAt(timeMs: number): Truth {
    const seconds = secondsAt(timeMs);
    const truth: Truth = {
      cells: [],
      mesocyclones: [],
      tornadoes: [],
      gustFronts: [],
      microbursts: [],
      outflowBoundaries: [],
    };
    const features = featuresDuring(scenario, seed, { fromSeconds: seconds, toSeconds: seconds });
    for (const feature of features) feature.report(seconds, truth);
    return truth;
  }

  return {
    site: { ...SITE },
    volumeChunks,
    truthAt,
    unfoldingErrorsIn,
    windAt: (altitudeMslM) => windAtHeight((altitudeMslM - SITE.elevationM) / 1000),
  };
}
