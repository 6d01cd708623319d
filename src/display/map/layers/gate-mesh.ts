import type { GeoPoint } from '../../../radar/geometry';
import { toWorld, worldOf } from '../projection';

/** Within a cell the earth is taken as flat. At 460 km and 65° N that misplaces a gate by under 30 m. */
export const MESH_CELLS = 64;

export interface GateMesh {
  /** For each corner, row by row from the southwest: x and y in deck.gl's world from the radar, then km east and north. */
  corners: Float32Array;
  indices: Uint16Array;
}

/** A square around a radar, with each corner on its great circle. Cells wholly beyond `roundKm` are left out. */
export function gateMesh(site: GeoPoint, reachKm: number, roundKm = Infinity): GateMesh {
  const side = MESH_CELLS + 1;
  const cellKm = (2 * reachKm) / MESH_CELLS;
  const origin = toWorld(site);
  const corners = new Float32Array(4 * side * side);
  const indices: number[] = [];
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      const [eastKm, northKm, corner] = [column * cellKm - reachKm, row * cellKm - reachKm, row * side + column];
      const { x, y } = worldOf(site, { eastKm, northKm });
      corners.set([x - origin.x, y - origin.y, eastKm, northKm], 4 * corner);
      const isNeeded = Math.hypot(eastKm + cellKm / 2, northKm + cellKm / 2) < roundKm + cellKm;
      if (row < MESH_CELLS && column < MESH_CELLS && isNeeded)
        indices.push(corner, corner + 1, corner + side, corner + 1, corner + side + 1, corner + side);
    }
  }
  return { corners, indices: new Uint16Array(indices) };
}
