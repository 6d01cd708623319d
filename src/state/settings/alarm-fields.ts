// The alarm settings, whose fields are named by the products' alarm rules.
import { ABBREVIATIONS, CATALOGUE } from '../../products/catalogue';
import type { AlarmRule } from '../../products/descriptors/descriptor';
import type { Abbreviation, Product } from '../../products/types';
import type { SavedFieldsOptions } from '../storage/saved-fields';
import { between } from '../storage/saved-texts';

export type AlarmSettings = { sound: boolean } & Record<string, boolean | number>;
export type ProductAlarm = AlarmRule<Product> & { abbreviation: Abbreviation };

/** Most urgent first. */
export const ALARM_RULES: readonly ProductAlarm[] = ABBREVIATIONS.flatMap((abbreviation) => {
  const rule = CATALOGUE[abbreviation].alarm as AlarmRule<Product> | null;
  return rule ? { ...rule, abbreviation } : [];
}).sort((a, b) => a.urgency - b.urgency);

const THRESHOLDS = ALARM_RULES.flatMap(({ threshold }) => threshold ?? []);

export const ALARM_FIELDS: SavedFieldsOptions<AlarmSettings> = {
  name: 'alarms',
  description: 'alarm settings',
  defaults: {
    sound: false,
    ...Object.fromEntries(ALARM_RULES.map(({ setting }) => [setting, false])),
    ...Object.fromEntries(THRESHOLDS.map((threshold) => [threshold.setting, threshold.default])),
  },
  // A threshold above every option would keep its alarm silent.
  schemas: Object.fromEntries(
    THRESHOLDS.map(({ setting, options }) => [setting, between(1, Math.max(...options.map(([value]) => value)))]),
  ),
};

export const activeRules = (settings: AlarmSettings): ProductAlarm[] =>
  ALARM_RULES.filter(({ setting }) => settings[setting]);

export const thresholdOf = ({ threshold }: ProductAlarm, settings: AlarmSettings): number =>
  threshold ? Number(settings[threshold.setting]) : 0;
