// One row for each moment: everything that differs between them, from the Level II block to the screen.
import { KT_PER_MPS } from './units';

/** A value in the shown unit, its colour as RRGGBB, and the colour that it blends into if not the next row's. */
export type ColourRow = readonly [value: number, colour: string, endColour?: string];

/** The coding of 256 levels in Level III (ICD 2620001 Figure 3-6), in tenths of the stored unit. */
export interface TenthsCoding {
  firstLevel: number;
  lowestTenths: number;
  stepTenths: number;
}

/** The dual-polarisation products' coding (note 1 there): level = value x scale + offset, from level 2 up. */
export interface ScaledCoding {
  scale: number;
  offset: number;
  highestLevel: number;
  /** The factor from the stored unit to that of the extremes in halfwords 47 and 48. */
  extremesScale: number;
}

export interface MomentRow {
  /** Of its base product. */
  abbreviation: string;
  name: string;
  /** For the annotation area's 18 characters. */
  title: string;
  storedUnit: string;
  /** The unit that the screen shows (ICD 2620070 Table I), and the factor from the stored one. */
  unit: string;
  shownPerStored: number;
  decimals: number;
  /** Both signs matter: the readout prints a plus, and the annotation gives both extremes. */
  isSigned: boolean;
  /** Higher values take this one's colour. */
  shownCeiling: number;
  legend: { lowest: number; highest: number; step: number };
  /** The first is the default. */
  colours: readonly { name: string; rows: readonly ColourRow[]; rangeFolded?: string }[];
  /** The field of the stored display settings that names the colours in use. */
  coloursSetting: string;
  /** What GRLevelX colour tables call it. */
  palNames: RegExp;
  /** The Level III product codes that it is generated as. A TDWR has no dual polarisation. */
  codes: { tdwr?: number; wsr88d: number; superResolution: number };
  /** Level II gates of 16 bits are also reduced to a scaled coding. */
  level3: TenthsCoding | ScaledCoding;
  /** Level II does not have it. */
  isOnlyRead?: true;
  /** Whether the generator keeps its gates. */
  feedsAlgorithms: boolean;
}

/** By the name of the Level II data block (ICD 2620002 Table XVII-B). */
const MEASURED = {
  // ICD 2620070 section 1.
  REF: {
    abbreviation: 'R',
    name: 'Reflectivity',
    title: 'REFLECTIVITY',
    storedUnit: 'dBZ',
    unit: 'dBZ',
    shownPerStored: 1,
    decimals: 1,
    isSigned: false,
    shownCeiling: Infinity,
    legend: { lowest: -30, highest: 80, step: 10 },
    // Clear air stays dim, so that fine lines show without competing with storms. The hue changes where NWS's does.
    colours: [
      {
        name: 'Smooth',
        rows: [
          [-30, '0B0D12'],
          [-10, '1C212C'],
          [0, '333D52'],
          [10, '476A9E'],
          [15, '4F9BC4', '55C3BC'],
          [20, '3FD65A'],
          [27, '14A326', '0A5F16'],
          [35, 'F5EB2E'],
          [42, 'F0B80F', 'E8720A'],
          [50, 'F51919', '870A0A'],
          [60, 'FFC2FF', 'D91ED9'],
          [70, '8C2BE0'],
          [80, 'FFFFFF'],
        ],
      },
    ],
    coloursSetting: 'reflectivityScale',
    palNames: /^(BR|DR|CR|R|Z|REF|REFL|DBZ|(BASE)?REFLECTIVITY|N[0-3][BQR]|TZ[0-2L])$/,
    codes: { tdwr: 180, wsr88d: 94, superResolution: 153 },
    level3: { firstLevel: 2, lowestTenths: -320, stepTenths: 5 },
    feedsAlgorithms: true,
  },
  // Section 2.
  VEL: {
    abbreviation: 'V',
    name: 'Mean radial velocity',
    title: 'RADIAL VELOCITY',
    storedUnit: 'm/s',
    unit: 'kt',
    shownPerStored: KT_PER_MPS,
    decimals: 0,
    isSigned: true,
    shownCeiling: Infinity,
    legend: { lowest: -120, highest: 120, step: 20 },
    colours: [
      {
        name: 'Green and red',
        rows: [
          [-120, 'FFFFFF'],
          [-100, '5A6BFF'],
          [-80, '35D6F0'],
          [-64, 'A5FAD2'],
          [-50, '12F02C'],
          [-10, '0B5E14'],
          [-2, '586B58'],
          [0, '6B6B6B'],
          [2, '70585A'],
          [10, '6E0D10'],
          [50, 'FA1E28'],
          [64, 'FF8FA8'],
          [80, 'FFC98A'],
          [100, 'F08A1E'],
          [120, 'FFF23D'],
        ],
      },
      // Blue against orange can be told apart with every common colour blindness, and lightness alone tells the speed.
      {
        name: 'Blue and orange (colour-blind safe)',
        rows: [
          [-120, 'F0FBFF'],
          [-80, 'A3DEFF'],
          [-50, '46A5F5'],
          [-25, '1F63BD'],
          [-5, '24385C'],
          [0, '3D3D3D'],
          [5, '573D1F'],
          [25, 'A85C0A'],
          [50, 'F0961E'],
          [80, 'FFD470'],
          [120, 'FFFBD6'],
        ],
        rangeFolded: '9A9A9A',
      },
    ],
    coloursSetting: 'velocityScale',
    palNames: /^(BV|DV|V|VR|VEL|SRV|SRM|(BASE)?VELOCITY|N[0-3][GSUV]|TV[0-2])$/,
    codes: { tdwr: 182, wsr88d: 99, superResolution: 154 },
    level3: { firstLevel: 2, lowestTenths: -635, stepTenths: 5 },
    feedsAlgorithms: true,
  },
  // Section 3. Widths above 20 kt are shown as 20 (3.2.1).
  SW: {
    abbreviation: 'SW',
    name: 'Spectrum width',
    title: 'SPECTRUM WIDTH',
    storedUnit: 'm/s',
    unit: 'kt',
    shownPerStored: KT_PER_MPS,
    decimals: 0,
    isSigned: false,
    shownCeiling: 20,
    legend: { lowest: 0, highest: 20, step: 2 },
    colours: [
      {
        name: 'Grey to yellow',
        rows: [
          [0, '1C1F26'],
          [4, '3D4A63'],
          [8, '3F8C9E'],
          [12, 'C9793A'],
          [16, 'F03E2E'],
          [20, 'FFF06B'],
        ],
      },
    ],
    coloursSetting: 'widthScale',
    palNames: /^(SW|W|NSW|(SPECTRUM)?WIDTH)$/,
    codes: { tdwr: 185, wsr88d: 155, superResolution: 155 },
    level3: { firstLevel: 129, lowestTenths: 0, stepTenths: 5 },
    feedsAlgorithms: false,
  },
  // ICD 2620001 Table III, products 161, 159 and 163.
  RHO: {
    abbreviation: 'CC',
    name: 'Correlation coefficient',
    title: 'CORRELATION COEFF',
    storedUnit: '',
    unit: 'CC',
    shownPerStored: 1,
    decimals: 3,
    isSigned: false,
    shownCeiling: Infinity,
    legend: { lowest: 0.2, highest: 1, step: 0.1 },
    // Rain and snow are red, hail and melting snow yellow and green, and debris and insects blue.
    colours: [
      {
        name: 'Blue to red',
        rows: [
          [0.2, 'B4B4C8'],
          [0.45, '28288C'],
          [0.7, '2850F0'],
          [0.8, '46C8E6'],
          [0.85, '50DC50'],
          [0.9, 'F0E628'],
          [0.95, 'F0821E'],
          [0.97, 'DC281E'],
          [1, '8C1446'],
          [1.05, 'F0B4DC'],
        ],
      },
    ],
    coloursSetting: 'correlationScale',
    palNames: /^(CC|RHO|RHOHV|CORRELATION(COEFFICIENT)?|N[0-3]C)$/,
    codes: { wsr88d: 161, superResolution: 161 },
    level3: { scale: 300, offset: -60.5, highestLevel: 255, extremesScale: 300 },
    feedsAlgorithms: true,
  },
  ZDR: {
    abbreviation: 'ZDR',
    name: 'Differential reflectivity',
    title: 'DIFF REFLECTIVITY',
    storedUnit: 'dB',
    unit: 'dB',
    shownPerStored: 1,
    decimals: 2,
    isSigned: true,
    shownCeiling: Infinity,
    legend: { lowest: -4, highest: 8, step: 1 },
    colours: [
      {
        name: 'Grey to pink',
        rows: [
          [-4, '282828'],
          [0, 'B4B4B4'],
          [0.3, '2832AA'],
          [1, '32B4E6'],
          [1.5, '3CD25A'],
          [2, 'F0E628'],
          [3, 'F0821E'],
          [4, 'DC1E1E'],
          [6, 'F082C8'],
          [8, 'FFFFFF'],
        ],
      },
    ],
    coloursSetting: 'differentialReflectivityScale',
    palNames: /^(ZDR|DIFFERENTIALREFLECTIVITY|N[0-3]X)$/,
    codes: { wsr88d: 159, superResolution: 159 },
    level3: { scale: 16, offset: 128, highestLevel: 255, extremesScale: 10 },
    feedsAlgorithms: false,
  },
  KDP: {
    abbreviation: 'KDP',
    name: 'Specific differential phase',
    title: 'SPEC DIFF PHASE',
    storedUnit: 'deg/km',
    unit: 'deg/km',
    shownPerStored: 1,
    decimals: 1,
    isSigned: true,
    shownCeiling: Infinity,
    legend: { lowest: -2, highest: 8, step: 1 },
    colours: [
      {
        name: 'Grey to orange',
        rows: [
          [-2, '282828'],
          [0, '787878'],
          [0.5, 'A03250'],
          [1, 'D278B4'],
          [1.5, '64DCE6'],
          [2.5, '28C83C'],
          [4, 'F0E628'],
          [6, 'F0821E'],
          [8, 'FFE6C8'],
        ],
      },
    ],
    coloursSetting: 'differentialPhaseScale',
    palNames: /^(KDP|SPECIFICDIFFERENTIALPHASE|N[0-3]K)$/,
    codes: { wsr88d: 163, superResolution: 163 },
    level3: { scale: 20, offset: 43, highestLevel: 243, extremesScale: 20 },
    isOnlyRead: true,
    feedsAlgorithms: false,
  },
} as const satisfies Record<string, MomentRow>;

const ROWS = {
  ...MEASURED,
  // Product 56. It is kept apart from velocity, so that no algorithm or pane takes it for that.
  SRV: {
    ...MEASURED.VEL,
    abbreviation: 'SRV',
    name: 'Storm-relative, 16 levels',
    title: 'STORM REL VELOCITY',
    coloursSetting: 'relativeVelocityScale',
    palNames: /^SRV16$/,
    codes: { wsr88d: 56, superResolution: 56 },
    isOnlyRead: true,
    feedsAlgorithms: false,
  },
} as const satisfies Record<string, MomentRow>;

export type Moment = keyof typeof ROWS;
export type MomentAbbreviation = (typeof ROWS)[Moment]['abbreviation'];
export type ColoursSetting = (typeof ROWS)[Moment]['coloursSetting'];
export type KnownMoment = MomentRow & { abbreviation: MomentAbbreviation; coloursSetting: ColoursSetting };

export const MOMENTS: Readonly<Record<Moment, KnownMoment>> = ROWS;
export const MOMENT_NAMES = Object.keys(ROWS) as Moment[];

/** The reflectivity of a TDWR's 225 nmi cut. */
export const TDWR_LONG_RANGE_CODE = 186;

/** A table with one entry for each base product. */
export const byMoment = <Value>(valueOf: (row: KnownMoment) => Value): Record<MomentAbbreviation, Value> =>
  Object.fromEntries(Object.values(MOMENTS).map((row) => [row.abbreviation, valueOf(row)])) as Record<
    MomentAbbreviation,
    Value
  >;

const BY_ABBREVIATION = byMoment((row) => row);

export const momentOf = ({ abbreviation }: { abbreviation: MomentAbbreviation }): KnownMoment =>
  BY_ABBREVIATION[abbreviation];
