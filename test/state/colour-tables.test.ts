import { beforeEach, describe, expect, it } from 'vitest';
import { createBrowser } from './fakes';
import { openTab } from './rig';

const KEY = 'tdwr-workstation.colour-tables';
let browser;

const table = (name, red = 1) => ({
  abbreviation: 'R',
  scale: { name, stops: [{ value: 0, colour: [red, 0, 0, 255] }], rangeFolded: [0, 0, 0, 255], extendsBelow: false },
});

function openTables() {
  const tables = openTab(browser).settings.colourTables;
  return { ...tables, names: () => tables.getState().map(({ scale }) => scale.name) };
}

beforeEach(() => void (browser = createBrowser()));

describe('saved colour tables', () => {
  it("keep another tab's, even of the same name, and are not doubled", () => {
    const [first, second] = [openTables(), openTables()];
    first.add(table('a.pal'));
    expect(second.add(table('a.pal', 2))).toBe('a.pal (2)');
    expect(second.add(table('a.pal'))).toBe('a.pal');
    expect(second.add(table('Smooth'))).toBe('Smooth (2)');
    first.remove('a.pal');
    expect(openTables().names()).toEqual(['a.pal (2)', 'Smooth (2)']);
  });

  it('last for the visit where they cannot be saved, up to their limit', () => {
    browser.shared.set = () => {
      throw new Error('quota');
    };
    const tab = openTables();
    for (let count = 0; count < 30; count++) tab.add(table(`${count}.pal`));
    expect(() => tab.add(table('more.pal'))).toThrow('more.pal: 30 colour tables are kept already');
  });

  it.each([
    [{ version: 2, tables: [table('a')] }, []],
    [{ version: 1, tables: [table('a', 999), table('b'), null] }, ['b']],
  ])('are set aside where they cannot all be read', (file, names) => {
    browser.texts.set(KEY, JSON.stringify(file));
    expect(openTables().names()).toEqual(names);
    expect(browser.texts.get(`${KEY}.unreadable`)).toBe(JSON.stringify(file));
  });
});
