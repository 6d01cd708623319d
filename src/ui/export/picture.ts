import { markedName, timeInName, type ExportFile } from '../../products/export/naming';
import type { ScreenModel } from '../../display/screen-model';
import type { PageWorkstation } from '../kit/context';
import { productsIn } from './camera';
import { saveFile } from './save-products';
import { cameraFor, shotOf } from './shots';

/** As in `TDAL_R_20191021_021543`, or `TDAL_R-V-SW-VIL_…` for quarters. */
export function screenStem(model: ScreenModel): string {
  const dated = model.frames[model.activeIndex].product ?? productsIn(model).at(0);
  if (!dated) throw new Error('There is no product on the screen.');
  return `${dated.site.id}_${model.frames.map(({ choice }) => choice).join('-')}_${timeInName(dated.timeMs)}`;
}

export async function takePicture(workstation: PageWorkstation): Promise<ExportFile & { content: Blob }> {
  const model = shotOf(workstation);
  const name = markedName(`${screenStem(model)}.png`, productsIn(model));
  const camera = await cameraFor(model, workstation.settings.pictures.getState().pictureSize);
  try {
    const { canvas } = await camera.take(model);
    return { name, type: 'image/png', content: await canvas.convertToBlob({ type: 'image/png' }) };
  } finally {
    camera.close();
  }
}

export async function savePicture(workstation: PageWorkstation): Promise<string> {
  return saveFile(workstation, await takePicture(workstation));
}
