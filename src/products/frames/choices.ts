// What the operator can ask a pane to show: a product, in one of its variants.
import { CATALOGUE } from '../catalogue';
import type { Derivation } from '../derived/derivation';
import type { DESCRIPTORS } from '../descriptors';
import type { ChoiceVariant } from '../descriptors/descriptor';
import type { Abbreviation, Product } from '../types';

export type ChoiceName = { [Name in Abbreviation]: keyof (typeof DESCRIPTORS)[Name]['choices'] }[Abbreviation];

export interface Choice {
  abbreviation: Abbreviation;
  label: string;
  name: string;
  caption: string;
  matches: (product: Product) => boolean;
  /** Shown in its place where the radar has none of this variant. */
  substitute?: ChoiceName;
  hasElevations: boolean;
  derivation: Derivation | null;
}

function choiceOf(abbreviation: Abbreviation, variant: ChoiceVariant<Product>): Choice {
  const { name, cadence } = CATALOGUE[abbreviation];
  return {
    abbreviation,
    label: variant.label ?? abbreviation,
    name: variant.name ?? name,
    caption: variant.caption ?? variant.name ?? name,
    matches: (product) => product.abbreviation === abbreviation && (variant.matches?.(product) ?? true),
    substitute: variant.substitute as ChoiceName | undefined,
    hasElevations: cadence === 'cut' && !variant.hasOneAngle,
    derivation: variant.derivation ?? null,
  };
}

/** In the order of the product list, which is also the order of falling back. */
export const CHOICES = Object.fromEntries(
  Object.entries(CATALOGUE).flatMap(([abbreviation, { choices }]) =>
    Object.entries(choices).map(([name, variant]) => [name, choiceOf(abbreviation as Abbreviation, variant)]),
  ),
) as Readonly<Record<ChoiceName, Choice>>;

export const CHOICE_NAMES = Object.keys(CHOICES) as ChoiceName[];

export const isChoiceName = (name: unknown): name is ChoiceName => CHOICE_NAMES.includes(name as ChoiceName);
export const isGeographic = (name: ChoiceName): boolean => CATALOGUE[CHOICES[name].abbreviation].form !== 'wind-grid';
export const hasElevations = (name: ChoiceName): boolean => CHOICES[name].hasElevations;
