import { lazy, type ComponentType } from 'react';
import type { PanelName } from '../../state/view/panels';
import type { PageWorkstation } from './context';

export type MenuName = 'Source' | 'View' | 'Tools' | 'Export' | 'Help';
export const MENU_NAMES: readonly MenuName[] = ['Source', 'View', 'Tools', 'Export', 'Help'];

export interface Command {
  label: string;
  /** Where the list of keys shows it. */
  group: 'Product' | 'Time' | 'Map' | 'Overlays and tables' | 'Screen';
  /** As `KeyboardEvent.key`, letters in lower case, with `Shift+` before a key that is not a character. */
  keys?: string[];
  menu?: MenuName;
  isChecked?: (workstation: PageWorkstation) => boolean;
  isDisabled?: (workstation: PageWorkstation) => boolean;
  run: (workstation: PageWorkstation) => void;
}

/** Renders a `Dialog`, whether it is modal or docked. */
export type Panel = ComponentType<{ onClose: () => void }>;

export type PanelTable = Partial<Record<PanelName, Panel>>;

/** A panel that is not loaded before it is opened. */
export const lazyPanel = (load: () => Promise<Panel>): Panel => lazy(async () => ({ default: await load() }));

/** What a part of the workstation adds to the keys, the menus and the panels. */
export interface Feature {
  commands: readonly Command[];
  /** Modal dialogs. */
  panels?: PanelTable;
  /** Panels that stand beside the picture, one at a time, and leave it in use. On a phone they are sheets. */
  docks?: PanelTable;
}
