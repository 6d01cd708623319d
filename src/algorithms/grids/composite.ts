import { cosDeg, sinDeg, wrapDeg } from '../../radar/geometry';
import { gateRangeKm } from '../../radar/polar-field';
import { boxAt, type BoxLayout, type ReflectivityCut } from './boxes';

const POLAR_BINS = 460;
/** A polar bin gets one more sub-beam for every this many box sizes of range. */
const BOXES_PER_SUB_BEAM = 40;

export interface CompositeLayout extends BoxLayout {
  rangeKm: number;
}

/** The strongest echo above each 1° x 1 km bin of ground range, in dBZ; -Infinity where there is none. */
export function compositeInPolarBins(cuts: readonly ReflectivityCut[]): Float32Array {
  const polar = new Float32Array(360 * POLAR_BINS).fill(-Infinity);
  for (const { elevationDeg, field } of cuts) {
    const { gateCount, levels, values } = field;
    const cosine = cosDeg(elevationDeg);
    const bins = Int16Array.from({ length: gateCount }, (_, gate) => Math.floor(gateRangeKm(field, gate) * cosine));
    const addRadial = (radial: number, degree: number): void => {
      for (let gate = 0; gate < gateCount && bins[gate] < POLAR_BINS; gate++) {
        const level = levels[radial * gateCount + gate];
        if (level === 0) continue;
        const dbz = values[level];
        if (dbz > polar[degree * POLAR_BINS + bins[gate]]) polar[degree * POLAR_BINS + bins[gate]] = dbz;
      }
    };
    let previousDegree = NaN;
    field.azimuthsDeg.forEach((azimuthDeg, radial) => {
      const degree = Math.floor(wrapDeg(azimuthDeg));
      // Uneven radial spacing can leave a degree without a radial.
      if (degree === (previousDegree + 2) % 360) addRadial(radial, (previousDegree + 1) % 360);
      addRadial(radial, degree);
      previousDegree = degree;
    });
  }
  return polar;
}

/** Raises each box under a sub-beam of one ring of polar bins to that bin's value. */
function spreadRing(
  polar: Float32Array,
  bin: number,
  sines: Float64Array,
  cosines: Float64Array,
  layout: BoxLayout,
  boxes: Float32Array,
): void {
  const beamCount = (sines.length / 360) | 0;
  for (let degree = 0; degree < 360; degree++) {
    const dbz = polar[degree * POLAR_BINS + bin];
    if (dbz === -Infinity) continue;
    for (let beam = degree * beamCount; beam < (degree + 1) * beamCount; beam++) {
      const box = boxAt(layout, (bin + 0.5) * sines[beam], (bin + 0.5) * cosines[beam]);
      if (box >= 0 && dbz > boxes[box]) boxes[box] = dbz;
    }
  }
}

function spread(polar: Float32Array, { size, boxKm, rangeKm }: CompositeLayout): Float32Array {
  const boxes = new Float32Array(size * size).fill(-Infinity);
  let sines = new Float64Array();
  let cosines = sines;
  for (let bin = 0; bin < rangeKm; bin++) {
    const beamCount = 1 + Math.floor((bin + 0.5) / (BOXES_PER_SUB_BEAM * boxKm));
    if (sines.length !== 360 * beamCount) {
      sines = new Float64Array(360 * beamCount).map((_, beam) => sinDeg((beam + 0.5) / beamCount));
      cosines = sines.map((_, beam) => cosDeg((beam + 0.5) / beamCount));
    }
    spreadRing(polar, bin, sines, cosines, { size, boxKm }, boxes);
  }
  return boxes;
}

const holesByLayout = new Map<string, number[]>();

/** The boxes within range that no sub-beam lands in. */
function findHoles(layout: CompositeLayout): number[] {
  const { size, boxKm, rangeKm } = layout;
  const key = `${size}/${boxKm}/${rangeKm}`;
  const known = holesByLayout.get(key);
  if (known) return known;
  const reached = spread(new Float32Array(360 * POLAR_BINS), layout);
  const holes: number[] = [];
  for (let row = 1; row < size - 1; row++) {
    const halfChord = Math.sqrt(Math.max(0, (rangeKm / boxKm) ** 2 - (row + 0.5 - size / 2) ** 2));
    const first = Math.max(1, Math.floor(size / 2 - 0.5 - halfChord) + 1);
    const chord = reached.subarray(row * size + first, (row + 1) * size - first);
    for (let at = chord.indexOf(-Infinity); at >= 0; at = chord.indexOf(-Infinity, at + 1))
      holes.push(row * size + first + at);
  }
  holesByLayout.set(key, holes);
  return holes;
}

/** Composite reflectivity in dBZ for each box; -Infinity where there is no echo. */
export function compositeInBoxes(polar: Float32Array, layout: CompositeLayout): Float32Array {
  const { size } = layout;
  const boxes = spread(polar, layout);
  const fillings = findHoles(layout).map((hole) => {
    const echoes = [hole - 1, hole + 1, hole - size, hole + size].map((box) => boxes[box]).filter(Number.isFinite);
    return { hole, dbz: echoes.length >= 2 ? echoes.reduce((sum, dbz) => sum + dbz) / echoes.length : -Infinity };
  });
  for (const { hole, dbz } of fillings) boxes[hole] = dbz;
  return boxes;
}
