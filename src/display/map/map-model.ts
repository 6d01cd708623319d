import type { Position } from '../../radar/geometry';
import type { Site } from '../../radar/site';
import type { ScreenModel } from '../screen-model';
import type { PaneProjection } from './projection';
import type { PaneTiles } from './tiles/tile';

/** A pane is a screen of one frame. Its view, mark and lines are measured from its own radar. */
export interface MapPaneModel extends ScreenModel {
  siteId: string | null;
  /** Null while the radar's position is not known. */
  site: Site | null;
}

/** Everything that the Map view shows. */
export interface MapModel {
  panes: MapPaneModel[];
  activeIndex: number;
  isSmooth: boolean;
  showsRadars: boolean;
  isDrawing: boolean;
  /** Null while vector tiles are switched off. */
  tiles: { credit: string | null; isLoading: boolean; tilesFor: (projection: PaneProjection) => PaneTiles } | null;
}

export interface MapCursor {
  /** From the radar of the pane that it is in. */
  position: Position;
  pane: number;
  isByKeyboard: boolean;
}
