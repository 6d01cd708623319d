// The only module of the page that starts anything.
import { createRoot } from 'react-dom/client';
import { browserEnvironment } from '../state/browser';
import { openLink } from '../state/links/open-link';
import { createWorkstation } from '../state/workstation';
import { createAlarmSound } from './feeds/alarm-sound';
import './kit/base.css';
import { WorkstationContext } from './kit/context';
import { createTiles } from './map/tiles';
import { keepOffline } from './offline/keep-offline';
import { createBasemap } from './screen/basemap';
import { App } from './shell/app';
import { DOCKED_NAMES } from './shell/panels';

// The worker starts first, and makes the first picture while the page is being laid out.
const workstation = createWorkstation(browserEnvironment());
workstation.panels.declareDocked(DOCKED_NAMES);
openLink(workstation, new URL(location.href));
const page = {
  ...workstation,
  basemap: createBasemap(workstation),
  tiles: createTiles(workstation),
  alarmSound: createAlarmSound(workstation),
};
createRoot(document.getElementById('root')!).render(
  <WorkstationContext value={page}>
    <App />
  </WorkstationContext>,
);
keepOffline(workstation);
