import { expect, test } from 'vitest';
import { gateMesh, MESH_CELLS } from '../../../src/display/map/layers/gate-mesh';
import { paneRects } from '../../../src/display/map/pane-layout';
import { PaneProjection, viewOf } from '../../../src/display/map/projection';
import { destination, mercator, mercatorSideKm } from '../../support/earth';

const SITES = {
  'San Juan': { latitude: 18.47, longitude: -66.18 },
  Chicago: { latitude: 41.8, longitude: -87.86 },
  Fairbanks: { latitude: 65.04, longitude: -147.5 },
  Guam: { latitude: 13.46, longitude: 144.81 },
};
const RECT = { x: 0, y: 0, width: 1400, height: 900 };
const at = (azimuthDeg, rangeKm) => ({
  eastKm: rangeKm * Math.sin((azimuthDeg * Math.PI) / 180),
  northKm: rangeKm * Math.cos((azimuthDeg * Math.PI) / 180),
});

/** As the graphics card does it: linearly within the triangle that holds the place. */
function onMesh({ corners }, reachKm, { eastKm, northKm }) {
  const [u, v] = [eastKm, northKm].map((km) => ((km + reachKm) / (2 * reachKm)) * MESH_CELLS);
  const [column, row] = [Math.floor(u), Math.floor(v)];
  const [s, t] = [u - column, v - row];
  const weights = s + t < 1 ? [1 - s - t, s, t, 0] : [0, 1 - t, 1 - s, s + t - 1];
  const cornerOf = (index) => (row + (index >> 1)) * (MESH_CELLS + 1) + column + (index % 2);
  return [0, 1].map((axis) =>
    weights.reduce((sum, weight, index) => sum + weight * corners[4 * cornerOf(index) + axis], 0),
  );
}

test.each(Object.entries(SITES))(
  'at %s the mesh puts every gate to 460 km within 30 m of its great circle',
  (_, site) => {
    const mesh = gateMesh(site, 500, 500);
    let worstKm = 0;
    for (let azimuthDeg = 0.5; azimuthDeg < 360; azimuthDeg += 3) {
      for (const rangeKm of [1, 89, 233, 417, 460]) {
        const place = destination(site, azimuthDeg, rangeKm);
        const [truth, origin] = [mercator(place), mercator(site)];
        const [x, y] = onMesh(mesh, 500, at(azimuthDeg, rangeKm));
        const error = Math.hypot(origin.x + x / 512 - truth.x, origin.y - y / 512 - truth.y);
        worstKm = Math.max(worstKm, error * mercatorSideKm(place.latitude));
      }
    }
    expect(worstKm).toBeLessThan(0.03);
  },
);

test.each(Object.entries(SITES))('at %s symbols, the readout and deck.gl agree on where a place is', (_, site) => {
  const view = { centre: at(300, 400), rangeKm: 80 };
  const projection = new PaneProjection(site, view, RECT);
  const { longitude, latitude } = destination(site, 305, 450);
  const [x, y] = projection.viewport.project([longitude, latitude]);
  const near = (value) => expect.closeTo(value, 3);
  const { eastKm, northKm } = at(305, 450);
  expect(projection.pointOf({ eastKm, northKm })).toEqual({ x: near(x), y: near(y) });
  expect(projection.positionAt({ x, y })).toEqual({ eastKm: near(eastKm), northKm: near(northKm) });
  expect(viewOf(site, projection.camera, RECT).rangeKm).toBeCloseTo(80, 6);
  // 450 pixels stand for 80 km.
  const [left, right] = [699, 701].map((column) => projection.positionAt({ x: column, y: 450 }));
  expect(Math.hypot(left.eastKm - right.eastKm, left.northKm - right.northKm)).toBeCloseTo((2 * 80) / 450, 3);
});

test('two panes stand side by side, and one above the other on a phone', () => {
  expect(paneRects(2, { width: 1002, height: 600 })[1]).toEqual({ x: 502, y: 0, width: 500, height: 600 });
  expect(paneRects(2, { width: 390, height: 602 })[1]).toEqual({ x: 0, y: 302, width: 390, height: 300 });
});
