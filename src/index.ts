// The core's one entry point, for other programs and for our own workers and command line. docs/library.md says what
// is promised: add to it freely, but never rename or remove. It only re-exports, so that a bundle takes what it uses.

// Files in, products out.
export { generateProducts, type GenerateOptions, type RadarFile } from './core/generate-products';
export type { InputProblem, Problem, ProductProblem } from './core/problem';

// Streaming: products as the bytes arrive.
export { feedGenerator, type FeedOptions } from './core/feed-generator';
export { failureKey, productKey } from './products/catalogue';
export { ProductGenerator, type Changes, type GeneratorOptions } from './products/generator/generator';
export type { Input } from './sources/source';

// Reading and writing.
export { readLevel2 } from './core/read-level2';
export { readLevel3, type Level3Entry } from './formats/level3/read';
export { hasLevel3Form, level3FileName, writeLevel3 } from './formats/level3/write/write';

// Settings.
export { DEFAULT_ADAPTATION, withHailHeights, type Adaptation } from './products/adaptation/adaptation';
export { readAdaptation } from './products/adaptation/adaptation-file';
export { findSite, type Site } from './radar/site';

// The data.
export type { Abbreviation, Product, ProductFailure, ProductOf } from './products/types';
export type { PolarField } from './radar/polar-field';
export type { ScanEvent } from './radar/scan-event';
export type { Sweep, VolumeInfo } from './radar/volume';
