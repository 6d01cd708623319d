import { isBaseProduct, variantOf } from '../../../products/catalogue';
import type { Product } from '../../../products/types';
import { baseWireCode } from './base';

/** By product code, the WMO data type and the AWIPS category, in which # stands for the tilt. */
const HEADINGS: ReadonlyMap<number, string> = new Map([
  [2, 'NXUS60 GSM'],
  [19, 'SDUS50 N#R'],
  [20, 'SDUS70 N#Z'],
  [25, 'SDUS60 N#W'],
  [27, 'SDUS50 N#V'],
  [28, 'SDUS60 NSP'],
  [30, 'SDUS60 NSW'],
  [36, 'SDUS60 NCO'],
  [37, 'SDUS50 NCR'],
  [38, 'SDUS60 NCZ'],
  [41, 'SDUS70 NET'],
  [48, 'SDUS30 NVW'],
  [56, 'SDUS50 N#S'],
  [57, 'SDUS50 NVL'],
  [58, 'SDUS30 NST'],
  [59, 'SDUS60 NHI'],
  [61, 'SDUS60 NTV'],
  [62, 'SDUS60 NSS'],
  [94, 'SDUS50 N#Q'],
  [99, 'SDUS50 N#U'],
  [141, 'SDUS30 NMD'],
  [152, 'SDUS40 RSL'],
  [153, 'SDUS50 N#B'],
  [154, 'SDUS50 N#G'],
  [155, 'SDUS50 N#W'],
  [159, 'SDUS80 N#X'],
  [161, 'SDUS80 N#C'],
  [163, 'SDUS80 N#K'],
  [180, 'SDUS50 TZ#'],
  [181, 'SDUS50 TR#'],
  [182, 'SDUS50 TV#'],
  [185, 'SDUS50 TW#'],
  [186, 'SDUS50 TZL'],
]);

/** The elevations at which the feed's tilt digit steps up. Higher cuts, which the feed lacks, share the last. */
const TILT_STEPS_DEG = { tdwr: [0.9, 1.2], wsr88d: [1.1, 2.1, 2.8] } as const;

function typeAndCategory(product: Product): string[] {
  // Not NOUS for a text message: under that heading other readers expect plain text instead of product 75.
  if (!isBaseProduct(product)) return (HEADINGS.get(product.code) ?? `SDUS40 ${product.abbreviation}`).split(' ');
  const tilt = TILT_STEPS_DEG[product.site.kind].filter((stepDeg) => product.elevationDeg >= stepDeg).length;
  return (HEADINGS.get(baseWireCode(product)) ?? 'SDUS50 XXX').replace('#', String(tilt)).split(' ');
}

const safeId = ({ site }: Product): string =>
  site.id
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, 'X')
    .padEnd(4, 'X')
    .slice(0, 4);

/** YYYYMMDDHHMMSS. */
const digitsOf = (timeMs: number): string => new Date(timeMs).toISOString().replace(/\D/g, '').slice(0, 14);

/** The radar stands where the issuing office would: no office issued this copy. */
export function wmoHeading(product: Product): string {
  const [dataType, category] = typeAndCategory(product);
  const id = safeId(product);
  return `${dataType} ${id} ${digitsOf(product.timeMs).slice(6, 12)}\r\r\n${category}${id.slice(1)}\r\r\n`;
}

/** As in `TDAL_TZ0_20191021_021543_cut02_generated.nids`: different for every product of a radar. */
export function level3FileName(product: Product): string {
  const digits = digitsOf(product.timeMs);
  const parts = [safeId(product), typeAndCategory(product)[1], digits.slice(0, 8), digits.slice(8)];
  if (isBaseProduct(product)) parts.push(`cut${String(product.cutNumber).padStart(2, '0')}`);
  if (variantOf(product)) parts.push(variantOf(product));
  if (product.origin === 'generated') parts.push('generated');
  return `${parts.join('_')}.nids`;
}
