// Everything that a key or a menu can do. The menus and the list of keys are made from this table.
import { OVERLAY_NAMES, OVERLAYS } from '../../products/catalogue';
import { CHOICES, type ChoiceName } from '../../products/frames/choices';
import { activeSiteIdOf, paneCountOf, WHOLE_COVERAGE } from '../../state/view/view-state';
import { isCompact } from '../kit/compact';
import type { Command } from '../kit/feature';
import { panByKey, zoomBy } from '../screen/navigation';
import { FEATURES } from './features';

export const FILE_INPUT_ID = 'open-files';
export const FOLDER_INPUT_ID = 'open-folder';
const KEY_ZOOM = 1.4;

export const clickOn = (id: string) => (): void => document.getElementById(id)?.click();

const PRODUCT_KEYS: Readonly<Record<string, ChoiceName>> = {
  r: 'R',
  v: 'V',
  s: 'SRM',
  w: 'SW',
  c: 'CR',
  e: 'ET',
  l: 'VIL',
  p: 'VWP',
};

export const COMMANDS: readonly Command[] = [
  { label: 'Open files…', group: 'Screen', keys: ['o'], menu: 'Source', run: clickOn(FILE_INPUT_ID) },
  { label: 'Open a folder…', group: 'Screen', menu: 'Source', run: clickOn(FOLDER_INPUT_ID) },
  { label: 'Simulated radar', group: 'Screen', menu: 'Source', run: ({ sources }) => sources.startSimulation() },

  ...Object.entries(PRODUCT_KEYS).map(([key, choice]): Command => ({
    label: CHOICES[choice].name,
    group: 'Product',
    keys: [key],
    isDisabled: ({ shown }) => !shown.getState().choices.includes(choice),
    run: ({ view }) => view.chooseProduct(choice),
  })),
  { label: 'Previous product', group: 'Product', keys: ['['], run: ({ view }) => view.stepProduct(-1) },
  { label: 'Next product', group: 'Product', keys: [']'], run: ({ view }) => view.stepProduct(1) },
  { label: 'Higher elevation', group: 'Product', keys: ['ArrowUp'], run: ({ view }) => view.stepLevel(1) },
  { label: 'Lower elevation', group: 'Product', keys: ['ArrowDown'], run: ({ view }) => view.stepLevel(-1) },

  { label: 'Earlier frame', group: 'Time', keys: ['ArrowLeft'], run: ({ view }) => view.stepTime(-1) },
  { label: 'Later frame', group: 'Time', keys: ['ArrowRight'], run: ({ view }) => view.stepTime(1) },
  { label: 'Loop', group: 'Time', keys: [' '], run: ({ view }) => view.toggleLoop() },
  { label: 'Follow the newest', group: 'Time', keys: ['End'], run: ({ view }) => view.showTime(null) },

  { label: 'Zoom in', group: 'Map', keys: ['+', '='], run: (workstation) => zoomBy(workstation, KEY_ZOOM) },
  { label: 'Zoom out', group: 'Map', keys: ['-'], run: (workstation) => zoomBy(workstation, 1 / KEY_ZOOM) },
  { label: 'Pan north', group: 'Map', keys: ['Shift+ArrowUp'], run: (workstation) => panByKey(workstation, 0, 1) },
  { label: 'Pan south', group: 'Map', keys: ['Shift+ArrowDown'], run: (workstation) => panByKey(workstation, 0, -1) },
  { label: 'Pan west', group: 'Map', keys: ['Shift+ArrowLeft'], run: (workstation) => panByKey(workstation, -1, 0) },
  { label: 'Pan east', group: 'Map', keys: ['Shift+ArrowRight'], run: (workstation) => panByKey(workstation, 1, 0) },
  {
    label: 'Recentre on the radar',
    group: 'Map',
    keys: ['0'],
    menu: 'View',
    run: ({ view }) => view.moveCamera(WHOLE_COVERAGE),
  },

  ...OVERLAY_NAMES.map((name, index): Command => ({
    label: OVERLAYS[name].label,
    group: 'Overlays and tables',
    keys: [String(index + 1)],
    run: ({ view, shown }) => view.setOverlay(name, !shown.getState().overlays.includes(name)),
  })),
  {
    label: 'Flashing',
    group: 'Overlays and tables',
    keys: ['f'],
    run: ({ settings }) => settings.controls.change({ flashing: !settings.controls.getState().flashing }),
  },
  { label: 'Next table', group: 'Overlays and tables', keys: ['t'], run: ({ view }) => view.stepTable() },
  { label: 'Next page', group: 'Overlays and tables', keys: ['PageDown', '.'], run: ({ view }) => view.stepPage(1) },
  { label: 'Previous page', group: 'Overlays and tables', keys: ['PageUp', ','], run: ({ view }) => view.stepPage(-1) },

  {
    label: 'Quarter screens',
    group: 'Screen',
    keys: ['q'],
    menu: 'View',
    isChecked: ({ view }) => paneCountOf(view.getState()) === 4,
    run: ({ view }) => view.setQuartered(paneCountOf(view.getState()) !== 4),
  },
  {
    label: 'Next quarter',
    group: 'Screen',
    keys: ['n'],
    isDisabled: ({ view }) => !view.getState().isQuartered,
    run: ({ view }) => view.activatePane((view.getState().activePane + 1) % paneCountOf(view.getState())),
  },
  { label: 'Quarters: R, V, SW, VIL', group: 'Screen', menu: 'View', run: ({ view }) => view.showFourProducts() },
  { label: 'Quarters: four tilts', group: 'Screen', menu: 'View', run: ({ view }) => view.showFourTilts() },
  {
    label: 'Exact 640 × 512',
    group: 'Screen',
    keys: ['x'],
    menu: 'View',
    isChecked: ({ view }) => view.getState().mode === 'exact',
    run: ({ view }) => view.showMode(view.getState().mode === 'exact' ? 'fit' : 'exact'),
  },
  {
    label: 'Radar Display Controls',
    group: 'Screen',
    keys: ['d'],
    menu: 'View',
    isChecked: ({ settings, panels }) =>
      isCompact() ? panels.docked.getState() === 'controls' : settings.display.getState().showsControls,
    run: ({ settings, panels }) =>
      isCompact()
        ? panels.toggle('controls')
        : settings.display.change({ showsControls: !settings.display.getState().showsControls }),
  },
  {
    label: 'Maps and colours…',
    group: 'Screen',
    keys: ['m'],
    menu: 'View',
    run: ({ panels }) => panels.toggle('display'),
  },

  {
    label: 'Alphanumeric screen',
    group: 'Screen',
    keys: ['a'],
    menu: 'Tools',
    run: ({ panels }) => panels.toggle('alphanumeric'),
  },
  { label: 'Circulation details', group: 'Screen', menu: 'Tools', run: ({ panels }) => panels.toggle('circulation') },
  { label: 'Hodograph', group: 'Screen', keys: ['h'], menu: 'Tools', run: ({ panels }) => panels.toggle('hodograph') },
  { label: 'Adaptation data…', group: 'Screen', menu: 'Tools', run: ({ panels }) => panels.open('adaptation') },

  ...FEATURES.flatMap((feature) => feature.commands),

  {
    label: 'Close this radar',
    group: 'Screen',
    menu: 'Source',
    isDisabled: ({ view }) => activeSiteIdOf(view.getState()) === null,
    run: ({ sources }) => sources.closeShownRadar(),
  },
  { label: 'Keys', group: 'Screen', keys: ['?'], menu: 'Help', run: ({ panels }) => panels.open('keys') },
  { label: 'About', group: 'Screen', menu: 'Help', run: ({ panels }) => panels.open('about') },
];
