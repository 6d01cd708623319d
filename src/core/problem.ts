import type { ProductFailure } from '../products/types';

/** Something wrong with one input. The other inputs are still read. */
export interface InputProblem {
  /**
   * `warning`: part of the input could be read. `error`: none of it could. `unknown-site`: it can be read once its
   * radar is given.
   */
  kind: 'warning' | 'error' | 'unknown-site';
  /** The name and the cause, as one line for people. */
  message: string;
  /** The input's name. A volume's chunks are named together. */
  name: string;
  cause: string;
  /** For `unknown-site`: the unlisted radar that the data names, or empty if it names none. */
  siteId?: string;
  /** The files that make up the input, where it is made of files. */
  paths?: readonly string[];
}

/** A product that was due and could not be made. It must not be taken for "nothing found". */
export interface ProductProblem {
  kind: 'failed';
  message: string;
  failure: ProductFailure;
}

export type Problem = InputProblem | ProductProblem;
