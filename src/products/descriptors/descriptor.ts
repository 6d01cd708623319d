import type { RadarKind } from '../../radar/site';
import type { Motion } from '../../radar/vector';
import type { Derivation } from '../derived/derivation';
import type { Row, Table } from '../export/rows';
import type { AttributeTable } from '../tables/attribute-layout';
import type { Cadence, Located, Product, TextPage, Track } from '../types';
import type { ParameterGroup, ProductContext } from '../steps/step';

/** A variant of a product that the operator can ask a pane to show. Its label and name default to the product's. */
export interface ChoiceVariant<Kind> {
  label?: string;
  name?: string;
  /** A few plain words for its button, where the name is too long or too technical. */
  caption?: string;
  matches?(product: Kind): boolean;
  /** The choice shown in its place where the radar has none of this variant. */
  substitute?: string;
  /** It is one cut at one angle, so there is no elevation to choose. */
  hasOneAngle?: boolean;
  /** It shows a field that is worked out from the base product's gates. */
  derivation?: Derivation;
}

export interface OverlayFacts {
  /** Its checkbox in the Radar Display Controls. */
  label: string;
  /** The checkbox that stops its flashing, which needs a different name; null if it never flashes. */
  flashingLabel: string | null;
  /** Its default place in the pixel precedence, lowest number on top (ICD 2620070 Appendix A II(3)). */
  precedence: number;
  isOnByDefault: boolean;
}

export interface Sighting extends Located {
  /** As in "mesocyclone of rank 7". */
  what: string;
  /** Null until it has been tracked. */
  motion: Motion | null;
}

export interface AlarmRule<Kind> {
  /** The name of its switch in the stored alarm settings. */
  setting: string;
  label: string;
  /** Of alarms raised together, the lowest number stands first. */
  urgency: number;
  threshold: {
    setting: string;
    label: string;
    default: number;
    options: readonly (readonly [number, string])[];
  } | null;
  sightings(product: Kind, threshold: number): Sighting[];
}

/** A cell or detection as a GeoJSON point, with its tracks if it has any. */
export interface MapItem extends Partial<Track> {
  position: Located['position'];
  id?: string | number;
  /** If given, it is a polygon and not a point: anticlockwise, without repeating the first corner. */
  outline?: readonly Located['position'][];
  /** Further lines that belong to it, each a feature of its own. */
  curves?: readonly { kind: string; points: Located['position'][]; fields: Row }[];
}

export interface MapRecords {
  /** The `kind` property of each feature. */
  kind: string;
  items: readonly MapItem[];
  /** The time between forecast positions. */
  intervalMinutes?: number;
}

/** Everything that the core knows of one product. A member that does not apply is null. */
export interface ProductDescriptor<Kind extends Product = Product> {
  name: string;
  /** For the annotation area's 18 characters. */
  title: string;
  /** The Level III product codes. */
  codes: readonly number[];
  /** Set if it has no Level III encoder, so that the page does not offer such a file. */
  lacksLevel3Form?: true;
  /** The first three are geographic: Formats I and II, with any overlay (ICD 2620070 Appendix A II, note 1). */
  form: 'polar' | 'grid' | 'symbols' | 'wind-grid' | 'text';
  /** The unit that the screen shows (Table I). */
  unit: string;
  /** Tells products of one scan and one code apart, as in "5000ft". */
  variant?(product: Kind): string;

  cadence: Cadence;
  /** Set if only one kind of radar has it. */
  radarKind?: RadarKind;
  /** Much data lacks what it needs, so it is listed, and can be missed, only for a radar that has had it. */
  isOptional?: boolean;
  /** It is read from Level III and never generated. */
  isOnlyRead?: boolean;
  /** It uses no cut above the stop elevation, and is due as soon as that is reached (18.1). */
  endsAtStopElevation?: boolean;
  parameters: readonly ParameterGroup[];
  /** Null for a cut's base products, and for messages. */
  generate: ((context: ProductContext) => Kind[]) | null;

  choices: Readonly<Record<string, ChoiceVariant<Kind>>>;
  overlay: OverlayFacts | null;
  alarm: AlarmRule<Kind> | null;
  /** For the strip above the image. Tables with one `markKind` list the same things under the same IDs. */
  attributeTable: { markKind: string; build: (product: Kind) => AttributeTable | null } | null;
  /** For a product that holds storm IDs: a copy with each of them changed. */
  renameStorms: ((product: Kind, rename: (id: string) => string) => Kind) | null;
  /** For the alphanumeric screen (Appendix C). */
  pages: ((product: Kind) => TextPage[]) | null;

  /** Its own fields in the command line's JSON (docs/command-line.md). */
  listing: (product: Kind) => Record<string, unknown>;
  /** For CSV: whole tables, without the limits on length that the screen's have. */
  tables: ((product: Kind) => Table[]) | null;
  /** What each exported record must say besides the usual stamp. */
  stampFields?(product: Kind): Row;
  /** For GeoJSON. */
  mapRecords: ((product: Kind) => MapRecords | null) | null;
}
