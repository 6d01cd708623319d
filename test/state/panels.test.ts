import { expect, test } from 'vitest';
import { createPanels } from '../../src/state/view/panels';

test('a docked panel outlasts a dialog, and gives way to another docked panel', () => {
  const panels = createPanels();
  const state = () => [panels.getState(), panels.docked.getState()];
  panels.declareDocked(['hodograph', 'alphanumeric']);
  panels.open('hodograph');
  panels.open('export');
  expect(state()).toEqual(['export', 'hodograph']);
  panels.close();
  expect(state()).toEqual(['hodograph', 'hodograph']);
  panels.toggle('alphanumeric');
  expect(state()).toEqual(['alphanumeric', 'alphanumeric']);
  panels.toggle('alphanumeric');
  expect(state()).toEqual([null, null]);
});
