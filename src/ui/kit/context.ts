import { createContext, useContext } from 'react';
import type { Workstation } from '../../state/workstation';
import type { AlarmSound } from '../feeds/alarm-sound';
import type { TileStore } from '../map/tiles';
import type { BasemapStore } from '../screen/basemap';

/** The workstation with the parts that only a page has. */
export interface PageWorkstation extends Workstation {
  basemap: BasemapStore;
  tiles: TileStore;
  alarmSound: AlarmSound;
}

export const WorkstationContext = createContext<PageWorkstation | null>(null);

export const useWorkstation = (): PageWorkstation => useContext(WorkstationContext)!;
