// What a picture is taken of, and with which camera.
import type { MapModel } from '../../display/map/map-model';
import type { ScreenModel } from '../../display/screen-model';
import type { PictureSize } from '../../state/settings/fields';
import type { ViewState } from '../../state/view/view-state';
import type { PageWorkstation } from '../kit/context';
import { currentMapModel } from '../map/map-model';
import { currentScreenModel } from '../screen/screen-model';
import { Camera } from './camera';

export interface Shot extends ScreenModel {
  /** Null outside the Map view. */
  map: MapModel | null;
}

export interface ShotCamera {
  /** Gives the picture, which lasts until the next is taken. */
  take: (shot: Shot) => Promise<OffscreenCanvasRenderingContext2D>;
  close: () => void;
}

export function shotOf(workstation: PageWorkstation, view: ViewState = workstation.view.getState()): Shot {
  const screen = currentScreenModel(workstation, workstation.shown.resolve(view));
  return { ...screen, map: view.mode === 'map' ? currentMapModel(workstation, view) : null };
}

export async function cameraFor({ map }: Shot, size: PictureSize): Promise<ShotCamera> {
  return map ? new (await import('./map-camera')).MapCamera(size) : new Camera(size);
}
