import { isSimulated } from '../../radar/site';
import { descriptorOf } from '../catalogue';
import type { Product, TextPage } from '../types';
import { PAGE_COLUMNS } from './paging';

/** Puts the warnings at the end of the title, the first line with text, so that no printed page goes without. */
function withWarnings(page: TextPage, warnings: string[]): TextPage {
  const index = page.findIndex((line) => line.trim() !== '');
  if (index < 0) return page;
  // Adaptation pages read from a file that we wrote have theirs already.
  const missing = warnings.filter((warning) => !page[index].includes(warning)).join(' ');
  if (!missing) return page;
  const title = `${page[index].trimEnd()}  ${missing}`;
  const fits = title.trimStart().length <= PAGE_COLUMNS;
  return fits ? page.with(index, title.slice(-PAGE_COLUMNS)) : [missing, ...page];
}

/** The product's pages for the alphanumeric screen (ICD 2620070 Appendix C); none for an image. */
export function alphanumericPages(product: Product): TextPage[] {
  const warnings = [...(isSimulated(product.site) ? ['SIMULATED'] : []), ...(product.incomplete ? ['INCOMPLETE'] : [])];
  return (descriptorOf(product).pages?.(product) ?? []).map((page) => withWarnings(page, warnings));
}
