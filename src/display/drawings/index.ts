import type { AbbreviationWith, OverlayName } from '../../products/catalogue';
import type { Abbreviation, Product, ProductOf } from '../../products/types';
import { DEBRIS_DRAWING } from './debris';
import type { OverlayDrawing, WindDrawing } from './drawing';
import { GUST_FRONT_DRAWING } from './gust-fronts';
import { HAIL_DRAWING } from './hail';
import { MESOCYCLONE_DRAWING } from './mesocyclone';
import { MICROBURST_DRAWING } from './microburst';
import { STORM_TRACK_DRAWING } from './storm-tracks';
import { TVS_DRAWING } from './tvs';
import { PROFILE_DRAWING, VAD_DRAWING } from './winds';

// Polar fields and grids of boxes need only their colours. Every other product that can be shown is listed here.

const OVERLAY_DRAWINGS: { [Name in OverlayName]: OverlayDrawing<ProductOf<Name>> } = {
  STI: STORM_TRACK_DRAWING,
  HI: HAIL_DRAWING,
  MD: MESOCYCLONE_DRAWING,
  TVS: TVS_DRAWING,
  MB: MICROBURST_DRAWING,
  GFM: GUST_FRONT_DRAWING,
  TDS: DEBRIS_DRAWING,
};

const WIND_DRAWINGS: { [Name in AbbreviationWith<{ form: 'wind-grid' }>]: WindDrawing<ProductOf<Name>> } = {
  VWP: PROFILE_DRAWING,
  VAD: VAD_DRAWING,
};

export const overlayDrawingOf = ({ abbreviation }: Product): OverlayDrawing<Product> | undefined =>
  (OVERLAY_DRAWINGS as Partial<Record<Abbreviation, OverlayDrawing<Product>>>)[abbreviation];

export const windDrawingOf = ({ abbreviation }: Product): WindDrawing<Product> | undefined =>
  (WIND_DRAWINGS as Partial<Record<Abbreviation, WindDrawing<Product>>>)[abbreviation];
