import { corpusFiles, hasCorpus } from '../test/support/corpus';
import { expect, test } from './support';

test('the Moore tornado has a debris signature, and its correlation can be shown', async ({ workstation, page }) => {
  test.skip(!hasCorpus, 'needs real radar data');
  const button = page.getByRole('navigation', { name: 'Products' }).getByRole('button', { name: 'CC', exact: true });
  await workstation.visit();
  await workstation.open(corpusFiles('level3/wsr88d', /N0[QU]TLX/));
  await expect(workstation.annotations).not.toContainText('TDS');
  await expect(button).toHaveCount(0);

  await workstation.pick(corpusFiles('dual-pol/moore', /N0[CXKS]|EET/));
  await button.click();
  await expect(workstation.annotations).toContainText(/CORRELATION COEFF.*MAX 1\.05 CC.*TDS 20:16:43/);
  await expect(workstation.graphicText).toContainText(/Debris signatures.*CC 0\.34/);
});
