import { at, vicroy } from '../test/algorithms/microburst/winds';
import { FAR_AWAY, microburstVolume, ON_FINAL } from '../test/support/microburst-volume';
import { pixelOf } from './scenery';
import { expect, test } from './support';

const [PINK, WHITE] = ['FF70FF', 'FFFFFF'];

test('a microburst and a wind shear are drawn, listed, alerted and switched off', async ({ workstation }) => {
  await workstation.visitExact();
  await workstation.open([{ name: 'TDAL_microburst', bytes: microburstVolume() }]);
  await expect(workstation.graphicText).toContainText(/Wind shear losses in knots: 4\d 2\d/);
  await expect(workstation.graphicText).toContainText('KDAL 13L A MBA 45K- 3MF');
  await expect(workstation.graphicText).toContainText('NOT FOR OPERATIONAL AVIATION USE');

  const countNear = async (colour, place) => {
    const [x, y] = pixelOf(...place);
    return (await workstation.pixels()).find(colour, x - 5, y - 3, 11, 9).count;
  };
  expect(await countNear(PINK, ON_FINAL)).toBeGreaterThan(8);
  expect(await countNear(WHITE, FAR_AWAY)).toBeGreaterThan(8);
  expect(await countNear(PINK, FAR_AWAY)).toBe(0);

  await workstation.controls.getByRole('checkbox', { name: 'Microbursts' }).uncheck();
  await expect.poll(() => countNear(PINK, ON_FINAL)).toBe(0);

  await workstation.choose('MB');
  await expect(workstation.annotations).toContainText('MB 1 SHEAR 1');
  await expect(workstation.table.getByRole('row').nth(1)).toContainText(/MB.*121\/5.*CONFIRMED/);
});

test('the table of many shapes has pages, with the weakest last', async ({ workstation, page }) => {
  const moreWinds = [0, 40, 80, 160, 200, 240].map((azimuthDeg) => vicroy(at(azimuthDeg, 18), 9, 1));
  await workstation.visitExact();
  await workstation.open([{ name: 'TDAL_microbursts', bytes: microburstVolume({ moreWinds }) }]);
  await workstation.choose('MB');
  await expect(workstation.annotations).toContainText('MB 7 SHEAR 1');
  await expect(workstation.table).toContainText('121/5');
  await expect(workstation.table).not.toContainText(/31\d\/1[12]/);
  await page.getByRole('button', { name: 'Next page' }).click();
  await expect(workstation.table).toContainText(/31\d\/1[12]/);
  await expect(workstation.table).not.toContainText('121/5');
});
