import { lazyPanel, type Feature } from '../kit/feature';
import { openRadars } from './page-address';

export const FEEDS_FEATURE: Feature = {
  commands: [
    {
      label: 'Live or past radar…',
      group: 'Screen',
      keys: ['b'],
      menu: 'Source',
      run: ({ panels }) => panels.open('sources'),
    },
    {
      label: 'Nearest WSR-88D beside this TDWR',
      group: 'Screen',
      menu: 'Source',
      isDisabled: ({ radars }) => radars.nearestWsr88dId() === null,
      run: (workstation) => openRadars(workstation, workstation.radars.showNearestWsr88d),
    },
    {
      label: 'Stop following',
      group: 'Time',
      menu: 'Source',
      isDisabled: ({ feeds }) => feeds.followed().length === 0,
      run: ({ feeds }) => feeds.stopFollowing(),
    },
    {
      label: 'Quarters: ours beside operational',
      group: 'Screen',
      menu: 'View',
      isDisabled: ({ shown }) => new Set(shown.getState().products.map((product) => product.origin)).size < 2,
      run: ({ view }) => view.compareOrigins(),
    },
    { label: 'Alarms…', group: 'Screen', menu: 'Tools', run: ({ panels }) => panels.open('alarms') },
    { label: 'Copy link…', group: 'Screen', menu: 'Export', run: ({ panels }) => panels.open('link') },
  ],
  panels: {
    sources: lazyPanel(async () => (await import('./sources-dialog')).SourcesDialog),
    link: lazyPanel(async () => (await import('./link-dialog')).LinkDialog),
    alarms: lazyPanel(async () => (await import('./alarms-dialog')).AlarmsDialog),
  },
};
