import { vortex } from '../test/algorithms/shear/fields';
import { levelOfDbz, levelOfMps, makeVolume } from '../test/support/level2';
import { pixelOf } from './scenery';
import { expect, test } from './support';

/** Solid rotation of 0.009/s, 30 km east of the radar. The west is range folded. */
function gate(moment, { azimuthDeg, rangeKm }) {
  if (moment !== 'VEL') return moment === 'REF' ? levelOfDbz(35) : levelOfMps(2);
  if (azimuthDeg > 180) return 1;
  const [sine, cosine] = [Math.sin, Math.cos].map((part) => part((azimuthDeg * Math.PI) / 180));
  const place = { eastKm: rangeKm * sine, northKm: rangeKm * cosine, along: (u, v) => u * sine + v * cosine };
  return Math.round(levelOfMps(vortex(30, 0, 0.009, 4)(place)));
}

test('shear fields and rotation tracks have their own units, annotation and links', async ({ workstation, page }) => {
  await workstation.visitExact({ overlays: [] });
  await workstation.open([
    { name: 'vortex', bytes: makeVolume({ anglesDeg: [0.5, 0.5, 2], gateCount: 300, gate }).plain() },
  ]);
  for (const [label, title, value] of [
    ['AZS', 'AZIMUTHAL SHEAR', /Value \+(8\.[68]|9\.[024]) E-3\/s/],
    ['DIV', 'RADIAL DIVERGENCE', /Value [+-]?0\.[024] E-3\/s/],
    ['ROT', 'ROTATION TRACKS', /Value 8 to 10 E-3\/s/],
  ]) {
    await workstation.choose(label);
    await expect(workstation.annotations).toContainText(new RegExp(`${title}.*AVIATION USE.*Data levels in E-3/S`));
    await workstation.hover(...pixelOf(30, 0));
    await expect(workstation.readout).toContainText(value);
    await workstation.hover(...pixelOf(-30, 0));
    await expect(workstation.readout).toContainText('Value RF');
  }

  await workstation.visit('?product=AZS');
  await expect(page.getByRole('button', { name: 'AZS', exact: true })).toHaveAttribute('aria-pressed', 'true');
  await expect(workstation.annotations).toContainText('AZIMUTHAL SHEAR');
});
