import { paneCountOf } from '../../state/view/view-state';
import type { PageWorkstation } from '../kit/context';
import type { Feature } from '../kit/feature';

export const SEARCH_ID = 'map-search';

const isMap = ({ view }: PageWorkstation): boolean => view.getState().mode === 'map';
const isNotMap = (workstation: PageWorkstation): boolean => !isMap(workstation);

export const MAP_FEATURE: Feature = {
  commands: [
    {
      label: 'Map view',
      group: 'Screen',
      keys: ['z'],
      menu: 'View',
      isChecked: isMap,
      run: (workstation) => workstation.view.showMode(isMap(workstation) ? 'fit' : 'map'),
    },
    {
      label: 'Two panes',
      group: 'Screen',
      menu: 'View',
      isChecked: ({ view }) => paneCountOf(view.getState()) === 2,
      isDisabled: isNotMap,
      run: ({ view }) => view.showPanes(paneCountOf(view.getState()) === 2 ? 1 : 2),
    },
    {
      label: 'Search for a town or airport',
      group: 'Map',
      keys: ['/'],
      isDisabled: isNotMap,
      run: () => document.getElementById(SEARCH_ID)?.focus(),
    },
  ],
  panels: {},
};
