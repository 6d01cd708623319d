import { lazyPanel, type Feature } from '../kit/feature';

export const TOOLS_FEATURE: Feature = {
  commands: [
    {
      label: 'Ruler',
      group: 'Map',
      keys: ['u'],
      menu: 'Tools',
      isChecked: ({ tools }) => tools.getState().active === 'ruler',
      run: ({ tools }) => tools.toggleRuler(),
    },
    {
      label: 'Cross-section',
      group: 'Map',
      keys: ['k'],
      menu: 'Tools',
      isChecked: ({ panels }) => panels.docked.getState() === 'cross-section',
      run: ({ panels }) => panels.toggle('cross-section'),
    },
    {
      label: 'Show NWS warnings',
      group: 'Overlays and tables',
      menu: 'View',
      isChecked: ({ settings }) => settings.warnings.getState().isOn,
      run: ({ warnings, settings }) => warnings.setOn(!settings.warnings.getState().isOn),
    },
    {
      label: 'NWS warnings…',
      group: 'Overlays and tables',
      menu: 'Tools',
      run: ({ panels }) => panels.open('warnings'),
    },
  ],
  docks: {
    warnings: lazyPanel(async () => (await import('./warnings-panel')).WarningsPanel),
    'cross-section': lazyPanel(async () => (await import('./section-panel')).SectionPanel),
  },
};
