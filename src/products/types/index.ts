import type { DigitalMesocycloneProduct, MesocycloneProduct, TvsProduct } from './circulations';
import type { DebrisProduct } from './debris';
import type { GustFrontProduct } from './gust-fronts';
import type { ProductStamp } from './header';
import type { AnyGridProduct, BaseProduct } from './images';
import type { StatusProduct, TextMessageProduct } from './messages';
import type { MicroburstProduct } from './microbursts';
import type { HailProduct, StormStructureProduct, StormTrackProduct } from './storms';
import type { VadProduct, WindProfileProduct } from './winds';

export type * from './circulations';
export type * from './debris';
export type * from './gust-fronts';
export type * from './header';
export type * from './images';
export type * from './messages';
export type * from './microbursts';
export type * from './storms';
export type * from './winds';

/** One model for generated and operational products: only `origin` tells them apart. */
export type Product =
  | BaseProduct
  | AnyGridProduct
  | StormTrackProduct
  | HailProduct
  | StormStructureProduct
  | MesocycloneProduct
  | DigitalMesocycloneProduct
  | TvsProduct
  | MicroburstProduct
  | GustFrontProduct
  | DebrisProduct
  | WindProfileProduct
  | VadProduct
  | TextMessageProduct
  | StatusProduct;

export type Abbreviation = Product['abbreviation'];

type Having<Candidate, Wanted> = Candidate extends { abbreviation: infer Own }
  ? Wanted extends Own
    ? Candidate
    : never
  : never;

/** The product type that goes with an abbreviation. */
export type ProductOf<Wanted extends Abbreviation> = Having<Product, Wanted>;

/** A product that was due and could not be made. For a cut's velocity, it is the correction that failed. */
export interface ProductFailure extends ProductStamp {
  abbreviation: Abbreviation;
  cause: string;
}
