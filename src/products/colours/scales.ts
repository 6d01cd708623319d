import { byMoment, type MomentAbbreviation, type MomentRow } from '../../radar/moments';
import { rgba, type ColourScale } from './colour-scale';
import { ICD_REFLECTIVITY_COLOURS, NWS_REFLECTIVITY_COLOURS } from './level-tables';

export const RANGE_FOLDED_COLOUR = '77007D';

export function scaleOf({ name, rows, rangeFolded = RANGE_FOLDED_COLOUR }: MomentRow['colours'][number]): ColourScale {
  const stops = rows.map(([value, colour, end]) => ({
    value,
    colour: rgba(colour),
    ...(end && { endColour: rgba(end) }),
  }));
  return { name, stops, rangeFolded: rgba(rangeFolded), extendsBelow: true };
}

const stepped = (name: string, colours: readonly string[]): ColourScale => ({
  ...scaleOf({ name, rows: colours.slice(1).map((colour, index) => [5 + 5 * index, colour, colour]) }),
  extendsBelow: false,
});

const OWN_SCALES = byMoment((row) => row.colours.map(scaleOf));

/** The built-in scales of each base product; the first is its default. Reflectivity can also take CR's 16 levels. */
export const BUILT_IN_SCALES: Readonly<Record<MomentAbbreviation, readonly ColourScale[]>> = {
  ...OWN_SCALES,
  R: [
    ...OWN_SCALES.R,
    stepped('NWS 16 levels', NWS_REFLECTIVITY_COLOURS),
    stepped('ICD 16 levels', ICD_REFLECTIVITY_COLOURS),
  ],
};
