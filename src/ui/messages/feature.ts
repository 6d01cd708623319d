import { lazyPanel, type Feature } from '../kit/feature';

export const MESSAGES_FEATURE: Feature = {
  commands: [
    { label: 'Messages', group: 'Screen', keys: ['i'], menu: 'Tools', run: ({ panels }) => panels.toggle('inbox') },
    { label: 'Status log', group: 'Screen', menu: 'Tools', run: ({ panels }) => panels.toggle('status') },
    { label: 'Product requests…', group: 'Screen', menu: 'Tools', run: ({ panels }) => panels.toggle('requests') },
  ],
  panels: {
    inbox: lazyPanel(async () => (await import('./messages-panel')).MessagesPanel),
    status: lazyPanel(async () => (await import('./status-panel')).StatusPanel),
    requests: lazyPanel(async () => (await import('./requests-panel')).RequestsPanel),
  },
};
