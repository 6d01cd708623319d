import type { Motion } from '../../products/types';
import { wholeDegrees } from '../../radar/format';

/** Warnings stand out in colour; the rest is white. */
export interface Line {
  text: string;
  isWarning?: boolean;
}

export const plain = (...texts: (string | false | null | undefined)[]): Line[] =>
  texts.flatMap((text) => (text ? [{ text }] : []));
export const warnings = (...texts: (string | false | null | undefined)[]): Line[] =>
  plain(...texts).map((line) => ({ ...line, isWarning: true }));

export const motionText = ({ directionDeg, speedKt }: Motion): string =>
  `${wholeDegrees(directionDeg)}/${Math.round(speedKt)} KT`;
