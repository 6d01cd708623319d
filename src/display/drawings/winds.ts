import type { VadProduct, WindProfileProduct } from '../../products/types';
import { wholeDegrees } from '../../radar/format';
import { motionText, plain } from '../annotations/lines';
import { drawWindProfile, profileText } from '../wind/profile-grid';
import { drawVad, vadText } from '../wind/vad-grid';
import type { WindDrawing } from './drawing';

export const PROFILE_DRAWING: WindDrawing<WindProfileProduct> = {
  annotation({ columns }) {
    const fastest = columns.at(-1)?.winds.toSorted((a, b) => b.speedKt - a.speedKt)[0];
    if (!fastest) return plain('MAX WIND ND');
    return plain(
      `MAX WIND ${Math.round(fastest.speedKt)} KT`,
      `FROM ${wholeDegrees(fastest.directionDeg)} DEG`,
      `ALT ${fastest.altitudeFt} FT MSL`,
    );
  },
  draw: (product, mode, columnCount) => drawWindProfile(product, columnCount, mode),
  text: profileText,
};

export const VAD_DRAWING: WindDrawing<VadProduct> = {
  annotation: (product) =>
    plain(
      `ALT ${Math.round(product.altitudeFt)} FT MSL`,
      `WIND ${motionText(product)}`,
      `RMS ${product.rmsKt.toFixed(1)} KT`,
      `ELEV ${product.elevationDeg.toFixed(1)} DEG`,
      `SLANT RNG ${Math.round(product.slantRangeNmi)} NMI`,
    ),
  draw: drawVad,
  text: vadText,
};
