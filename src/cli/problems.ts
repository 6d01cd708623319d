import type { InputProblem } from '../index';
import { printFault } from './output';
import { siteAdvice } from './site-option';

export function printProblem({ kind, message, siteId }: InputProblem): void {
  const advice = kind === 'unknown-site' ? `; ${siteAdvice(siteId)}` : '';
  printFault(`${kind === 'warning' ? 'warning' : 'error'}: ${message}${advice}`);
}
