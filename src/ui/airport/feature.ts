import { lazyPanel, type Feature } from '../kit/feature';

export const AIRPORT_FEATURE: Feature = {
  commands: [
    {
      label: 'Airport',
      group: 'Screen',
      keys: ['y'],
      menu: 'Tools',
      isChecked: ({ panels }) => panels.docked.getState() === 'airport',
      run: ({ panels }) => panels.toggle('airport'),
    },
  ],
  docks: { airport: lazyPanel(async () => (await import('./airport-panel')).AirportPanel) },
};
