import { BoundedCache } from '../context/bounded-cache.js';
import { bodyOf, parseModule } from './parse.js';
import { leaf, type Tree } from './tree.js';

/** The namespace of the functions that we register with fontoxpath. Snippets call them as `our:name()`. */
export const OUR_NAMESPACE = 'urn:xmlwright:xpath';

const parsed = new BoundedCache<Tree>(100);
let snippetCount = 0;

/**
 * The tree of a fixed piece of XPath, with `$A`, `$B`, … replaced by the given trees. Its own variables get fresh
 * names, since fontoxpath can take two variables of one name for a clash even when their scopes are apart.
 */
export function snippet(source: string, ...parts: Tree[]): Tree {
  const suffix = `-${snippetCount++}`;
  const fill = (node: Tree): Tree => {
    const { localName, text } = node;
    if (localName === 'functionName' && node.attribute('prefix') === 'our') {
      return leaf(localName, text, { URI: OUR_NAMESPACE });
    }
    if (localName === 'varName' || localName === 'name') return leaf(localName, text + suffix, { prefix: '' });
    const isHole = localName === 'varRef' && /^[A-Z]$/.test(node.at(0).text);
    return isHole ? (parts[node.at(0).text.charCodeAt(0) - 'A'.charCodeAt(0)] as Tree) : node.map(fill);
  };
  return fill(parsed.get(source, () => bodyOf(parseModule(source)) as Tree));
}
