// What the screen-right area says (ICD 2620070 Appendix A I(A) and II, and each product's section 3), in Table I's units.
import { CATALOGUE, isBaseProduct, isGridProduct, OVERLAY_NAMES } from '../../products/catalogue';
import { quantityOf } from '../../products/derived/derivation';
import { partialTiltCount } from '../../products/scan/copies';
import { AVIATION_NOTICE } from '../../products/tables/microburst-tables';
import type { BaseProduct, Product } from '../../products/types';
import { CHOICES, isGeographic } from '../../products/frames/choices';
import { isMarkedGenerated, type Frame } from '../../products/frames/frame';
import type { ShownField } from '../../products/frames/shown-field';
import { azranText, clockTime, icdDate, latitudeText, longitudeText } from '../../radar/format';
import { azimuthOf, rangeKmOf } from '../../radar/geometry';
import { KM_PER_NMI, KT_PER_MPS, METRES_PER_FOOT, MS_PER_MINUTE, roundTo } from '../../radar/units';
import type { VelocityCorrection } from '../../radar/volume';
import { overlayDrawingOf, windDrawingOf } from '../drawings';
import type { ScreenModel } from '../screen-model';
import { motionText, plain, warnings, type Line } from './lines';

export interface Annotations {
  /** Above the data level code. */
  upper: Line[];
  /** Below it. */
  lower: Line[];
}

const resolutionText = (km: number): string => (km / KM_PER_NMI).toFixed(km >= 4 ? 1 : 2);

export const titleOf = ({ choice, product }: Frame): string =>
  CHOICES[choice].derivation?.title ?? CATALOGUE[product?.abbreviation ?? CHOICES[choice].abbreviation].title;

export const AVIATION_LINE: Line = { text: AVIATION_NOTICE.toUpperCase() };

/** The notice is longer than the annotation area's 18 characters. */
const wrapNotice = (line: Line): Line[] =>
  line === AVIATION_LINE ? plain(...line.text.match(/\S.{0,17}(?= |$)/g)!) : [line];

export const hasAviationNotice = ({ choice }: Frame): boolean =>
  CHOICES[choice].derivation?.hasAviationNotice ?? choice === 'ROT';

function baseMaximum(product: BaseProduct, { field, min, max }: ShownField): string {
  if (max === null || min === null) return 'MAX ND';
  const { shownPerStored, isSigned, unit, decimals } = quantityOf(product, field);
  const [lowest, highest] = [min, max].map((value) =>
    decimals > 1 ? roundTo(value * shownPerStored, decimals - 1) : Math.round(value * shownPerStored),
  );
  const extremes = isSigned ? `${Math.min(0, lowest)} +${Math.max(0, highest)}` : highest;
  return `MAX ${extremes} ${unit.toUpperCase()}`;
}

/** The maximum data value, or for a product of symbols, their number. */
export function headlineOf({ product, shown }: Frame): string {
  if (!product) return '';
  if (isBaseProduct(product)) return shown ? baseMaximum(product, shown) : '';
  if (isGridProduct(product)) {
    if (product.max === null) return product.abbreviation === 'ROT' ? 'NO ROTATION FOUND' : 'MAX ND';
    // ICD 2620070 8.1 asks for feet.
    if (product.abbreviation === 'ET') return `MAX ${Math.round(product.max) * 1000} FT MSL`;
    return `MAX ${Math.round(product.max)} ${CATALOGUE[product.abbreviation].unit.toUpperCase()}`;
  }
  return overlayDrawingOf(product)?.headline(product) ?? '';
}

/** What was done to the velocity on the screen, or what is wrong with it as stored. */
function correctionLines(correction: VelocityCorrection | undefined, isApplied: boolean): Line[] {
  if (correction?.kind !== 'repaired') return plain(isApplied && 'DEALIASED');
  if (!isApplied) return warnings('UNFOLDING ERRORS');
  return [
    ...plain(correction.repairedGates > 0 && 'UNFOLDING REPAIRED'),
    ...warnings(correction.doubtfulGates > 0 && '? DOUBTFUL GATES'),
  ];
}

export function productLines(frame: Frame, product: Product): Line[] {
  if (isBaseProduct(product)) {
    const { elevationDeg, field, nyquistMps } = product;
    const isDealiased = frame.shown?.isDealiased ?? false;
    const stormMotion = frame.shown?.stormMotion ?? product.stormMotion;
    const isFolded = product.origin === 'generated' && nyquistMps !== undefined && !isDealiased;
    // Shear is coarser than its gates, and is always from corrected velocity.
    const isMoment = !frame.shown?.field.quantity;
    return [
      ...plain(
        `ELEV ${elevationDeg.toFixed(1)} DEG`,
        isMoment && `RES ${resolutionText(field.gateLengthKm)} NMI`,
        headlineOf(frame),
      ),
      ...plain(stormMotion && `STORM ${motionText(stormMotion)}`),
      ...correctionLines(product.correction, isDealiased).filter(({ isWarning }) => isMoment || isWarning),
      ...warnings(isFolded && `FOLDED AT ${Math.round(nyquistMps * KT_PER_MPS)} KT`),
      ...(hasAviationNotice(frame) ? [AVIATION_LINE] : []),
    ];
  }
  if (product.abbreviation === 'ROT') {
    const { startTimeMs, timeMs, cutCount } = product;
    const span = `${Math.round((timeMs - startTimeMs) / MS_PER_MINUTE)} MIN, ${cutCount} ${cutCount === 1 ? 'CUT' : 'CUTS'}`;
    return [...plain(`SINCE ${clockTime(startTimeMs)} GMT`, span, headlineOf(frame)), AVIATION_LINE];
  }
  if (isGridProduct(product)) return plain(`RES ${resolutionText(product.grid.boxKm)} NMI`, headlineOf(frame));
  const drawing = overlayDrawingOf(product);
  if (!drawing) return windDrawingOf(product)?.annotation(product) ?? [];
  return [
    ...plain(headlineOf(frame)),
    ...(drawing.annotation?.(product) ?? []),
    ...(drawing.cautions?.(product) ?? []),
  ];
}

/** What a forecaster must know before trusting a product. */
export function cautionsOf({ product, failure }: Frame): string[] {
  if (!product) return [];
  // A surface cut's product needs only its one tilt.
  const tiltCount = product.cutNumber === null ? partialTiltCount(product) : undefined;
  const cautions = [
    failure !== null && 'DEALIASING FAILED',
    isBaseProduct(product) && product.filling && 'SCANNING',
    product.incomplete && 'INCOMPLETE',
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
    if (!product) return warnings(`${name.padEnd(3)} ${status.toUpperCase()}`);
    const origin = isMarkedGenerated(frame, product) ? 'GEN' : product.origin === image?.origin ? null : 'OPER';
    const fault = status === 'stale' ? 'STALE' : product.incomplete ? 'INCMP' : null;
    return [{ text: overlayText(name, product.timeMs, origin, fault), isWarning: fault !== null }];
  });
  const products = Object.values(overlays).flatMap((overlay): Product[] => (overlay.product ? [overlay.product] : []));
  // A surface cut's product needs only its one tilt.
  const tiltCount = products
    .filter((product) => product.cutNumber === null)
    .map(partialTiltCount)
    .find(Boolean);
  const hasOperational = products.some((product) => product.origin === 'operational');
  return lines.length === 0
    ? []
    : [
        ...plain('OVERLAYS'),
        ...lines,
        ...warnings(tiltCount !== undefined && `${hasOperational ? 'GEN ' : ''}FROM ${tiltCount} TILTS`),
        ...products.flatMap((product) => overlayDrawingOf(product)?.cautions?.(product) ?? []),
      ];
}

function identityOf({ choice }: Frame, { abbreviation, code, origin }: Product): string {
  const name = CHOICES[choice].derivation ? CHOICES[choice].label : `${abbreviation} ${code}`;
  // A line holds 18 characters.
  return `${name} ${origin === 'operational' && name.length > 6 ? 'OPER' : origin.toUpperCase()}`;
}

export function annotationsOf({
  frames,
  activeIndex,
  view,
  table,
}: Pick<ScreenModel, 'frames' | 'activeIndex' | 'view' | 'table'>): Annotations {
  const frame = frames[activeIndex];
  const { product, previous } = frame;
  if (!product)
    return { upper: [...plain(titleOf(frame)), ...warnings(frame.failure ? 'FAILED' : 'NO PRODUCT')], lower: [] };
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
      ...productLines(frame, product).flatMap(wrapNotice),
      ...warnings(...cautionsOf(frame), previous && `DIM: ${clockTime(previous.product.timeMs)}`),
    ],
    lower: [...overlayLines(frame), ...plain(table && `PAGE ${table.pageIndex + 1} OF ${table.table.pages.length}`)],
  };
}
