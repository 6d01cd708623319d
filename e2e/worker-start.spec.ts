import { volumeChunks } from './feed-support';
import { expect, test } from './support';

test('a worker that never starts is replaced, and the file is still read', async ({ workstation, page }) => {
  await page.clock.install();
  await page
    .context()
    .route(/pipeline\.worker/, (route) => route.fulfill({ contentType: 'text/javascript', body: '' }), { times: 1 });
  const silentWorker = page.waitForEvent('worker');
  await workstation.visit();
  await workstation.pick([{ name: 'TORD_V08', bytes: Buffer.concat(volumeChunks(Date.UTC(2024, 4, 7, 21))) }]);
  await silentWorker;
  await expect(workstation.annotations).toContainText('NO PRODUCT');

  await page.clock.fastForward('01:00');
  await expect(workstation.annotations).toContainText('RDA TORD');
  await expect(page.getByText(/it did not start/).first()).toBeVisible();
});
