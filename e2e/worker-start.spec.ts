import { compressedVolume } from '../test/support/storm-volume';
import { volumeChunks } from './feed-support';
import { expect, test } from './support';

const compressedFile = () => ({ name: 'TORD_V08', bytes: compressedVolume(Date.UTC(2024, 4, 7, 21)) });

/** Opens the page as on two cores, and gives its helper, which has run `script` before its own code. */
async function visitWithHelper({ workstation, page }, script) {
  const context = page.context();
  const prefix = (text) => async (route) =>
    route.fulfill({ contentType: 'text/javascript', body: text + (await (await route.fetch()).text()) });
  await context.route(
    /pipeline\.worker/,
    prefix("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 });"),
  );
  await context.route(/unpack\.worker/, prefix(script));
  const started = page.waitForEvent('worker', (worker) => worker.url().includes('unpack.worker'));
  await workstation.visit();
  return started;
}

test('a helper unpacks records for the pipeline', async ({ workstation, page }) => {
  const helper = await visitWithHelper(
    { workstation, page },
    `self.answers = [];
    const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (message, transfer) {
      answers.push(message.bytes ? 'record' : message);
      post.call(this, message, transfer);
    };`,
  );
  const answers = () => helper.evaluate(() => [...new Set(self.answers)]);
  await expect.poll(answers).toEqual(['ready']);
  await workstation.pick([compressedFile()]);
  await expect(workstation.annotations).toContainText('RDA TORD');
  expect(await answers()).toEqual(['ready', 'record']);
});

test('the records of a helper that fails are unpacked all the same', async ({ workstation, page }) => {
  const helper = await visitWithHelper(
    { workstation, page },
    `const post = MessagePort.prototype.postMessage;
    MessagePort.prototype.postMessage = function (message, transfer) {
      if (message.bytes) throw new Error('out of memory');
      post.call(this, message, transfer);
      self.isReady = true;
    };`,
  );
  await expect.poll(() => helper.evaluate(() => self.isReady)).toBe(true);
  const closed = helper.waitForEvent('close');
  await workstation.pick([compressedFile()]);
  await closed;
  await expect.poll(() => page.evaluate(() => performance.getEntriesByName('volume-products-ready').length)).toBe(1);
  await expect(workstation.annotations).toContainText('RDA TORD');
});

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
