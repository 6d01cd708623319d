// What the screen-right area says (ICD 2620070 Appendix A I(A) and II, and each product's section 3), in Table I's units.
import { CATALOGUE, isBaseProduct, isGridProduct, OVERLAY_NAMES } from '../../products/catalogue';
import { shownUnitsPerStored } from '../../products/colours/palette';
import type { BaseProduct, HailProduct, Motion, Product, TvsProduct } from '../../products/types';
import { CHOICES, isGeographic } from '../../products/viewing/choices';
import { isMarkedGenerated, type Frame } from '../../products/viewing/frame';
import type { ShownField } from '../../products/viewing/shown-field';
import { azranText, clockTime, icdDate, latitudeText, longitudeText, wholeDegrees } from '../../radar/format';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import { KM_PER_NMI, KT_PER_MPS, METRES_PER_FOOT } from '../../radar/units';
import type { ScreenModel } from '../screen-model';

/** Warnings stand out in colour; the rest is white. */
export interface Line {
  text: string;
  isWarning?: boolean;
}

export interface Annotations {
  /** Above the data level code. */
  upper: Line[];
  /** Below it. */
  lower: Line[];
}

const plain = (...texts: (string | false | null | undefined)[]): Line[] =>
  texts.flatMap((text) => (text ? [{ text }] : []));
const warnings = (...texts: (string | false | null | undefined)[]): Line[] =>
  plain(...texts).map((line) => ({ ...line, isWarning: true }));

const motionText = ({ directionDeg, speedKt }: Motion): string =>
  `${wholeDegrees(directionDeg)}/${Math.round(speedKt)} KT`;
const resolutionText = (km: number): string => (km / KM_PER_NMI).toFixed(km >= 4 ? 1 : 2);

export const titleOf = ({ choice, product }: Frame): string =>
  choice === 'SRM' ? 'STORM REL VELOCITY' : CATALOGUE[product?.abbreviation ?? CHOICES[choice].abbreviation].title;

function baseMaximum(product: BaseProduct, { min, max }: ShownField): string {
  if (max === null || min === null) return 'MAX ND';
  const [lowest, highest] = [min, max].map((value) => Math.round(value * shownUnitsPerStored(product)));
  if (product.abbreviation === 'V') return `MAX ${Math.min(0, lowest)} +${Math.max(0, highest)} KT`;
  return `MAX ${highest} ${CATALOGUE[product.abbreviation].unit.toUpperCase()}`;
}

/** The maximum data value, or for a product of symbols, their number. */
export function headlineOf({ product, shown }: Frame): string {
  if (!product) return '';
  if (isBaseProduct(product)) return shown ? baseMaximum(product, shown) : '';
  if (isGridProduct(product)) {
    if (product.max === null) return 'MAX ND';
    // ICD 2620070 8.1 asks for feet.
    if (product.abbreviation === 'ET') return `MAX ${Math.round(product.max) * 1000} FT MSL`;
    return `MAX ${Math.round(product.max)} ${CATALOGUE[product.abbreviation].unit.toUpperCase()}`;
  }
  if (product.abbreviation === 'STI' || product.abbreviation === 'HI') return `STORM CELLS ${product.cellCount}`;
  if (product.abbreviation === 'MD') return `CIRCULATIONS ${product.features.length}`;
  return product.abbreviation === 'TVS' ? vortexCounts(product) : '';
}

/** 21.3. */
function vortexCounts({ features, tvsOverflow, etvsOverflow }: TvsProduct): string {
  const tvsCount = features.filter((feature) => feature.type === 'TVS').length;
  return `TVS ${tvsOverflow ? '>' : ''}${tvsCount} ETVS ${etvsOverflow ? '>' : ''}${features.length - tvsCount}`;
}

function hailLines({ heights, origin }: HailProduct): Line[] {
  return warnings(origin === 'generated' && heights?.changedMs === null && 'HAIL HGTS DEFAULT');
}

function productLines(frame: Frame, product: Product): Line[] {
  if (isBaseProduct(product)) {
    const { elevationDeg, field, nyquistMps } = product;
    const { isDealiased, stormMotion } = frame.shown ?? {};
    const isFolded = product.origin === 'generated' && nyquistMps !== undefined && !isDealiased;
    return [
      ...plain(
        `ELEV ${elevationDeg.toFixed(1)} DEG`,
        `RES ${resolutionText(field.gateLengthKm)} NMI`,
        headlineOf(frame),
      ),
      ...plain(stormMotion && `STORM ${motionText(stormMotion)}`, isDealiased && 'DEALIASED'),
      ...warnings(isFolded && `FOLDED AT ${Math.round(nyquistMps * KT_PER_MPS)} KT`),
    ];
  }
  if (isGridProduct(product)) return plain(`RES ${resolutionText(product.grid.boxKm)} NMI`, headlineOf(frame));
  switch (product.abbreviation) {
    case 'STI':
    case 'MD':
      return plain(headlineOf(frame), product.averageMotion && `AVG ${motionText(product.averageMotion)}`);
    case 'HI': {
      const { heights } = product;
      const lines = heights
        ? [`  0C ${heights.freezingKftMsl.toFixed(1)} KFT MSL`, `-20C ${heights.minus20KftMsl.toFixed(1)} KFT MSL`]
        : [];
      return [...plain(headlineOf(frame), ...lines), ...hailLines(product)];
    }
    case 'VWP': {
      const fastest = product.columns.at(-1)?.winds.toSorted((a, b) => b.speedKt - a.speedKt)[0];
      if (!fastest) return plain('MAX WIND ND');
      return plain(
        `MAX WIND ${Math.round(fastest.speedKt)} KT`,
        `FROM ${wholeDegrees(fastest.directionDeg)} DEG`,
        `ALT ${fastest.altitudeFt} FT MSL`,
      );
    }
    case 'VAD':
      return plain(
        `ALT ${Math.round(product.altitudeFt)} FT MSL`,
        `WIND ${motionText(product)}`,
        `RMS ${product.rmsKt.toFixed(1)} KT`,
        `ELEV ${product.elevationDeg.toFixed(1)} DEG`,
        `SLANT RNG ${Math.round(product.slantRangeNmi)} NMI`,
      );
    default:
      return plain(headlineOf(frame));
  }
}

/** What a forecaster must know before trusting a product. */
export function cautionsOf(product: Product): string[] {
  const { incomplete, tiltCount } = product;
  const cautions = [
    isBaseProduct(product) && product.filling && 'SCANNING',
    incomplete && 'INCOMPLETE',
    tiltCount !== undefined && `FROM ${tiltCount} ${tiltCount === 1 ? 'TILT' : 'TILTS'}`,
  ];
  return cautions.filter((caution) => caution !== false);
}

/** A line holds 18 characters, so one with both an origin and a fault shortens the time and OPER. */
function overlayText(name: string, timeMs: number, origin: 'GEN' | 'OPER' | null, fault: string | null): string {
  const time = clockTime(timeMs);
  const words =
    origin && fault
      ? [time.slice(0, 5).replace(':', ''), origin === 'OPER' ? 'OPR' : origin, fault]
      : [time, origin ?? fault ?? ''];
  return [name.padEnd(3), ...words].join(' ').trimEnd();
}

function overlayLines(frame: Frame): Line[] {
  const { overlays, product: image } = frame;
  const lines = OVERLAY_NAMES.flatMap((name): Line[] => {
    const overlay = overlays[name];
    if (!overlay) return [];
    const { product, status } = overlay;
    if (!product) return warnings(`${name.padEnd(3)} MISSING`);
    const origin = isMarkedGenerated(frame, product) ? 'GEN' : product.origin === image?.origin ? null : 'OPER';
    const fault = status === 'stale' ? 'STALE' : product.incomplete ? 'INCMP' : null;
    return [{ text: overlayText(name, product.timeMs, origin, fault), isWarning: fault !== null }];
  });
  const tiltCount = Object.values(overlays).find((overlay) => overlay.product?.tiltCount)?.product?.tiltCount;
  const hail = overlays.HI?.product;
  const hasOperational = Object.values(overlays).some((overlay) => overlay.product?.origin === 'operational');
  return lines.length === 0
    ? []
    : [
        ...plain('OVERLAYS'),
        ...lines,
        ...warnings(tiltCount !== undefined && `${hasOperational ? 'GEN ' : ''}FROM ${tiltCount} TILTS`),
        ...(hail ? hailLines(hail) : []),
      ];
}

function identityOf({ choice }: Frame, { abbreviation, code, origin }: Product): string {
  const name = choice === 'SRM' ? 'SRM' : `${abbreviation} ${code}`;
  return `${name} ${origin.toUpperCase()}`;
}

export function annotationsOf({
  frames,
  activeIndex,
  view,
  table,
}: Pick<ScreenModel, 'frames' | 'activeIndex' | 'view' | 'table'>): Annotations {
  const frame = frames[activeIndex];
  const { product, previous } = frame;
  if (!product) return { upper: [...plain(titleOf(frame)), ...warnings('NO PRODUCT')], lower: [] };
  const { site, timeMs, vcp, mode } = product;
  const centre = `C/P ${azranText(azimuthOf(view.centre), rangeKmOf(view.centre) / KM_PER_NMI)}`;
  return {
    upper: [
      ...plain(titleOf(frame), identityOf(frame, product)),
      ...plain(`DATE ${icdDate(timeMs)}`, `TIME ${clockTime(timeMs)} GMT`),
      ...plain(
        `RDA ${site.id} ${Math.round(site.elevationM / METRES_PER_FOOT)} FT`,
        `LAT  ${latitudeText(site)}`,
        `LON ${longitudeText(site)}`,
      ),
      ...plain(`MODE ${mode}${vcp === null ? '' : ` VCP ${vcp}`}`, isGeographic(frame.choice) && centre),
      ...productLines(frame, product),
      ...warnings(...cautionsOf(product), previous && `DIM: ${clockTime(previous.product.timeMs)}`),
    ],
    lower: [...overlayLines(frame), ...plain(table && `PAGE ${table.pageIndex + 1} OF ${table.table.pages.length}`)],
  };
}
