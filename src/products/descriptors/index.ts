import type { Abbreviation, ProductOf } from '../types';
import { BASE_DESCRIPTORS } from './base';
import { TDS } from './debris';
import type { ProductDescriptor } from './descriptor';
import { CR, ET, VIL } from './grids';
import { GFM } from './gust-fronts';
import { HI } from './hail';
import { DMD, MD } from './mesocyclone';
import { ASP, FTM, GSM, PTM } from './messages';
import { MB } from './microburst';
import { ROT } from './rotation-tracks';
import { SS } from './storm-structure';
import { STI } from './storm-tracks';
import { TVS } from './tvs';
import { VAD, VWP } from './winds';

/** In the order of the product list. */
export const DESCRIPTORS = {
  ...BASE_DESCRIPTORS,
  CR,
  ET,
  VIL,
  ROT,
  STI,
  HI,
  MD,
  TVS,
  MB,
  GFM,
  TDS,
  DMD,
  SS,
  VWP,
  VAD,
  FTM,
  PTM,
  ASP,
  GSM,
} as const satisfies { [Name in Abbreviation]: ProductDescriptor<ProductOf<Name>> };
