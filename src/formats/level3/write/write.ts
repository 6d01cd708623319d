import type { Abbreviation, Product, ProductOf } from '../../../products/types';
import { byMoment } from '../../../radar/moments';
import { joinBytes } from '../../bytes';
import { encodeBase } from './base';
import { encodeDigitalMesocyclone } from './digital-mesocyclone';
import { textBytes } from './fields';
import { wmoHeading } from './heading';
import { encodeGrid } from './images';
import { messageBytes, type Contents } from './message';
import { encodeStatusLog, encodeTextMessage, generalStatusBytes } from './messages';
import { encodeStormStructure } from './storm-structure';
import { encodeHail, encodeMesocyclone, encodeStormTrack, encodeTvs } from './symbols';
import { encodeVad, encodeWindProfile } from './winds';

export { level3FileName } from './heading';

/** Null for a product that Level III has no documented form for. */
const ENCODERS: { readonly [Name in Abbreviation]: ((product: ProductOf<Name>) => Contents) | null } = {
  ...byMoment(() => encodeBase),
  CR: encodeGrid,
  ET: encodeGrid,
  VIL: encodeGrid,
  ROT: null,
  STI: encodeStormTrack,
  HI: encodeHail,
  SS: encodeStormStructure,
  MD: encodeMesocyclone,
  DMD: encodeDigitalMesocyclone,
  TVS: encodeTvs,
  MB: null,
  GFM: null,
  TDS: null,
  VWP: encodeWindProfile,
  VAD: encodeVad,
  FTM: encodeTextMessage,
  PTM: encodeTextMessage,
  ASP: encodeStatusLog,
  GSM: encodeStatusLog,
};

export const hasLevel3Form = (product: Product): boolean =>
  ENCODERS[product.abbreviation] !== null && !('isResampled' in product);

/** The product as one Level III message (ICD 2620001) under its WMO heading. */
export function writeLevel3(product: Product): Uint8Array {
  const encode = ENCODERS[product.abbreviation] as ((product: Product) => Contents) | null;
  if (!encode || !hasLevel3Form(product)) throw new Error(`${product.abbreviation} has no Level III form`);
  const message = product.abbreviation === 'GSM' ? generalStatusBytes(product) : messageBytes(product, encode(product));
  return joinBytes([textBytes(wmoHeading(product)), message]);
}
