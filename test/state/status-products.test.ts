import { expect, it } from 'vitest';
import { startPage } from './rig';

function logEntries({ status }, count) {
  const texts = Array.from({ length: count }, (_, index) => `Entry ${index}`);
  for (const text of texts) status.log('info', text);
  return texts;
}

it('issues every message once, even those too old for the log', () => {
  const page = startPage();
  const texts = logEntries(page, 5200);
  const issuedTexts = () =>
    page.statusProducts.issue().entries.flatMap(({ text }) => (text.startsWith('Entry') ? text : []));
  expect(issuedTexts()).toEqual(texts);
  page.status.log('error', 'Entry after');
  expect(issuedTexts()).toEqual(['Entry after']);
});

it('issues a product early when 20,000 entries are waiting', () => {
  const page = startPage();
  logEntries(page, 20_000);
  page.wait(0.1);
  expect(page.statusProducts.getState().issued).toHaveLength(1);
});
