import { parse, type TNode } from 'txml/txml';

export interface BucketObject {
  key: string;
  /** When it was stored, by the server's clock. */
  modifiedMs: number | null;
}

export interface Listing {
  objects: BucketObject[];
  /** The common prefixes, each ending in the delimiter. */
  folders: string[];
}

const childrenOf = (nodes: (TNode | string)[], tag: string): TNode[] =>
  nodes.filter((node): node is TNode => typeof node !== 'string' && node.tagName === tag);

const textOf = ({ children }: TNode, tag: string): string => childrenOf(children, tag)[0]?.children.join('') ?? '';

/** Workers have no DOMParser. txml accepts a document that is cut short, so the end is checked here. */
function rootOf(xml: string): TNode | undefined {
  if (!/<\/ListBucketResult>|<ListBucketResult[^<>]*\/>/.test(xml)) return undefined;
  try {
    return childrenOf(parse(xml, { decodeEntities: true }), 'ListBucketResult')[0];
  } catch {
    return undefined;
  }
}

/** One page of ListObjectsV2. Null if it is not a whole listing. */
export function parseListing(xml: string): (Listing & { nextToken: string | undefined }) | null {
  const root = rootOf(xml);
  if (!root) return null;
  const nextToken = textOf(root, 'IsTruncated') === 'true' ? textOf(root, 'NextContinuationToken') : undefined;
  if (nextToken === '') return null;
  return {
    objects: childrenOf(root.children, 'Contents').map((element) => ({
      key: textOf(element, 'Key'),
      modifiedMs: Date.parse(textOf(element, 'LastModified')) || null,
    })),
    folders: childrenOf(root.children, 'CommonPrefixes').map((element) => textOf(element, 'Prefix')),
    nextToken,
  };
}
