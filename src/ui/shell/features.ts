import { AIRPORT_FEATURE } from '../airport/feature';
import { EXPORT_FEATURE } from '../export/feature';
import type { Feature } from '../kit/feature';
import { MAP_FEATURE } from '../map/feature';
import { MESSAGES_FEATURE } from '../messages/feature';
import { FEEDS_FEATURE } from '../feeds/feature';
import { TOOLS_FEATURE } from '../tools/feature';

export const FEATURES: readonly Feature[] = [
  MAP_FEATURE,
  FEEDS_FEATURE,
  TOOLS_FEATURE,
  AIRPORT_FEATURE,
  MESSAGES_FEATURE,
  EXPORT_FEATURE,
];
