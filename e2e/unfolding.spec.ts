import { levelOfDbz, levelOfMps, makeVolume } from '../test/support/level2';
import { pixelOf } from './scenery';
import { expect, test } from './support';

/** A west wind of 10 m/s. From 60° to 120° it is stored 40 m/s too low, and beyond 40 km there, clipped. */
function gate(moment, { azimuthDeg, rangeKm }) {
  if (moment !== 'VEL') return moment === 'REF' ? levelOfDbz(30) : levelOfMps(2);
  const mps = Math.round(20 * Math.sin((azimuthDeg * Math.PI) / 180)) / 2;
  if (azimuthDeg < 60 || azimuthDeg > 120) return levelOfMps(mps);
  return levelOfMps(
    Math.max(-63.5, mps - 40 - 10 * Math.max(0, rangeKm - 40) * Math.sin((azimuthDeg - 60) * (Math.PI / 60))),
  );
}
const SECTOR = { name: 'sector', bytes: makeVolume({ anglesDeg: [0.5, 0.5], gateCount: 400, gate }).plain() };

test("a TDWR's unfolding errors are repaired or marked, and Dealias off shows what was stored", async ({
  workstation,
  page,
}) => {
  await workstation.visitExact({ overlays: [] });
  await workstation.open([SECTOR]);
  await workstation.choose('V');
  await expect(workstation.annotations).toContainText(/UNFOLDING REPAIRED.*\? DOUBTFUL GATES/);
  await workstation.hover(...pixelOf(20, 0));
  // 10 m/s, to within the coding's step of 0.5.
  await expect(workstation.readout).toContainText(/Value \+(18|19|20) kt/);
  await workstation.hover(...pixelOf(52, 0));
  await expect(workstation.readout).toContainText('Value doubtful');
  expect((await workstation.pixels()).at(...pixelOf(52, 0))).toBe('FF00FF');

  await page.getByLabel('Dealias').uncheck();
  await expect(workstation.annotations).toContainText('UNFOLDING ERRORS');
  await workstation.hover(...pixelOf(20, 0));
  await expect(workstation.readout).toContainText('Value -58 kt');
});

test('an operational tilt is repaired too', async ({ workstation }) => {
  await workstation.visit();
  await workstation.openReal('level3/tdwr', /MCI_T[RV]\d/);
  await workstation.choose('V');
  await expect(workstation.annotations).toContainText(/ELEV 0\.3 DEG.*UNFOLDING REPAIRED/);
});
