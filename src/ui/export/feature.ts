import type { PageWorkstation } from '../kit/context';
import { lazyPanel, type Feature } from '../kit/feature';
import { copyPicture } from './clipboard';

const hasNoPicture = ({ shown }: PageWorkstation): boolean => !shown.getState().frames.some(({ product }) => product);
const warnWith =
  ({ status }: PageWorkstation) =>
  (error: Error): void =>
    status.notify('warning', error.message);

export const EXPORT_FEATURE: Feature = {
  commands: [
    {
      label: 'Products, tables and pictures…',
      group: 'Screen',
      keys: ['g'],
      menu: 'Export',
      run: ({ panels }) => panels.open('export'),
    },
    {
      label: 'Save the screen as PNG',
      group: 'Screen',
      menu: 'Export',
      isDisabled: hasNoPicture,
      run: (workstation) =>
        void import('./picture').then(({ savePicture }) => savePicture(workstation)).catch(warnWith(workstation)),
    },
    {
      label: 'Copy the screen',
      group: 'Screen',
      menu: 'Export',
      isDisabled: hasNoPicture,
      run: (workstation) =>
        void copyPicture(workstation).then(
          (report) => workstation.status.notify('info', report),
          warnWith(workstation),
        ),
    },
    { label: 'Loop as GIF…', group: 'Screen', menu: 'Export', run: ({ panels }) => panels.open('loop-export') },
  ],
  panels: {
    export: lazyPanel(async () => (await import('./export-dialog')).ExportDialog),
    'loop-export': lazyPanel(async () => (await import('./loop-dialog')).LoopDialog),
  },
};
