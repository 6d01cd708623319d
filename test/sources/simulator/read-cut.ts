import { Level2Radar } from 'nexrad-level-2-data';

const CHUNKS_PER_CUT = 12;

/** The bytes of a volume that has only some of its cuts. */
export function chunksOfCuts(simulator, volumeIndex, cutNumbers) {
  const [start, ...rest] = simulator.volumeChunks(volumeIndex);
  const cuts = cutNumbers.flatMap((number) => rest.slice((number - 1) * CHUNKS_PER_CUT, number * CHUNKS_PER_CUT));
  return [start, ...cuts].map((chunk) => chunk.bytes());
}

/** One simulated cut as an independent reader decodes it, with its gates placed by geometry worked here. */
export function readCut(simulator, volumeIndex, cutNumber) {
  const radar = new Level2Radar(Buffer.concat(chunksOfCuts(simulator, volumeIndex, [cutNumber])));
  const radials = radar.data[cutNumber].map((message) => message.record);
  const byAzimuth = radials.toSorted((a, b) => a.azimuth - b.azimuth);
  const gates = byAzimuth.flatMap((radial, index) => gatesOf(radial, byAzimuth[(index + 1) % byAzimuth.length]));
  return { radials, gates, timeMs: timeOf(radials[180]) };
}

export const timeOf = (radial) => (radial.julian_date - 1) * 86_400_000 + radial.mseconds;

function gatesOf(radial, clockwise) {
  const azimuth = (radial.azimuth * Math.PI) / 180;
  const elevation = (radial.elevation_angle * Math.PI) / 180;
  return radial.reflect.moment_data.flatMap((dbz, gate) => {
    if (dbz === null) return [];
    const rangeKm = gate * radial.reflect.gate_size;
    const velocity = radial.velocity?.moment_data[gate] ?? null;
    const next = clockwise.velocity?.moment_data[gate] ?? null;
    return {
      azimuth,
      elevation,
      rangeKm,
      eastKm: rangeKm * Math.cos(elevation) * Math.sin(azimuth),
      northKm: rangeKm * Math.cos(elevation) * Math.cos(azimuth),
      heightKm: rangeKm * Math.sin(elevation) + rangeKm ** 2 / (2 * 1.21 * 6371),
      dbz,
      velocity,
      width: radial.spectrum?.moment_data[gate] ?? null,
      /** To the next radial clockwise: positive where the rotation is cyclonic. */
      rise: velocity === null || next === null ? 0 : next - velocity,
    };
  });
}
