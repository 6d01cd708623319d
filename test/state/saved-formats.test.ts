// fixtures/storage-0.1.0.json is what release 0.1.0 (commit 10641d5) stored in a browser that showed the simulated radar.
import { expect, test } from 'vitest';
import { addNewOverlays } from '../../src/state/settings/saved-overlays';
import { createSavedFields } from '../../src/state/storage/saved-fields';
import { createSavedTexts } from '../../src/state/storage/saved-texts';
import { createBrowser } from './fakes';
import released from './fixtures/storage-0.1.0.json';
import { openTab } from './rig';

test('everything that release 0.1.0 stored is read whole, without a warning, and is left as it was', async () => {
  const page = openTab(createBrowser(released));
  await page.peers.ownNumber;
  const { settings } = page;
  const groups = {
    controls: settings.controls,
    maps: settings.maps,
    display: settings.display,
    generation: settings.generation,
    sources: settings.sources,
    alarms: settings.alarms,
    warnings: settings.warnings,
    export: settings.pictures,
  };
  for (const [name, group] of Object.entries(groups)) {
    // Overlays of later releases are added to the saved lists.
    const isLater = (value) =>
      typeof value === 'string' &&
      settings.controls.getState().precedence.includes(value) &&
      !['STI', 'HI', 'MD', 'TVS'].includes(value);
    const read = JSON.parse(
      JSON.stringify(group.getState(), (_, value) =>
        Array.isArray(value) ? value.filter((item) => !isLater(item)) : value,
      ),
    );
    expect(read).toMatchObject(JSON.parse(released[`tdwr-workstation.${name}`]).values);
  }
  expect(settings.adaptation.getState().hail.freezingKftMsl).toBe(13.5);
  expect(settings.colours.getState().R).toEqual(JSON.parse(released['tdwr-workstation.colour-tables']).tables[0].scale);
  expect(page.peers.getState().self).toEqual({ number: 1, name: 'Tower' });
  expect(page.inbox.getState().messages).toMatchObject([
    {
      workstationNumber: 1,
      from: 'Workstation 2',
      product: { source: 'workstation', cutNumber: null, text: 'SIMULATED\nHook echo west of the radar.' },
    },
  ]);
  expect(page.status.getState().log).toEqual([]);
  expect(Object.fromEntries(page.browser.texts)).toEqual(released);
});

test('a message is stored again with the field names of release 0.1.0', () => {
  const { inbox, browser } = openTab(createBrowser(released));
  const [{ id }] = inbox.getState().messages;
  inbox.setRead(id, true);
  const key = `tdwr-workstation.inbox.${id}`;
  expect(JSON.parse(browser.texts.get(key))).toMatchObject({ ...JSON.parse(released[key]), isRead: true });
});

/** The controls of a release with two more overlays: X1 is on by default, and X2 is off. */
function openLaterControls(browser) {
  const defaults = {
    overlays: ['STI', 'HI', 'MD', 'TVS', 'X1'],
    overlaysByChoice: { STI: [], HI: [], MD: [], TVS: [], X1: [] },
    precedence: ['TVS', 'MD', 'X1', 'STI', 'HI', 'X2'],
    maxCells: 20,
  };
  const { status, signal } = openTab();
  const saved = createSavedTexts(browser.openTab().storage, status, signal);
  return createSavedFields(saved, {
    name: 'controls',
    defaults,
    upgrade: (values) => addNewOverlays(values, defaults),
  });
}

test('a new overlay takes its default place and its default state in what was saved before it existed', () => {
  expect(openLaterControls(createBrowser(released)).getState()).toEqual({
    overlays: ['STI', 'MD', 'TVS', 'X1'],
    overlaysByChoice: { STI: [], HI: [], MD: [], TVS: [], X1: [], R: ['STI', 'MD', 'TVS', 'X1'] },
    precedence: ['TVS', 'MD', 'X1', 'HI', 'STI', 'X2'],
    maxCells: 7,
  });
});

test('a new overlay stays on when another setting is saved, and stays off once it is switched off', () => {
  const browser = createBrowser(released);
  openLaterControls(browser).change({ maxCells: 9 });
  expect(openLaterControls(browser).getState().overlays).toContain('X1');
  openLaterControls(browser).change({ overlays: ['STI'] });
  expect(openLaterControls(browser).getState().overlays).toEqual(['STI']);
});
