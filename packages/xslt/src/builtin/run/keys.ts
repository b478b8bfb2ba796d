import type { DomNode } from '@xmlwright/xpath';
import { stringValue, valueToString } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import { forEachNode, type TreeNode } from '../tree/node.js';
import { ElementContext, type NodeMatcher, type Runtime } from './context.js';

type NodesByKeyValue = Map<string, DomNode[]>;

const NO_NODES: DomNode[] = [];

/** The indexes of `xsl:key`. Each is built for one tree, when `key()` first asks for it. */
export class KeyIndexes {
  /** By key and then by root. `null` marks an index that is being built. */
  private readonly indexes = new Map<string, WeakMap<TreeNode, NodesByKeyValue | null>>();

  constructor(private readonly runtime: Runtime) {}

  find(key: string, value: string, root: TreeNode): DomNode[] {
    const byRoot = this.indexes.get(key) ?? new WeakMap();
    let index = byRoot.get(root);
    if (index === null) throw new StylesheetFault('XTDE0640', `the key "${key}" is defined in terms of itself`);
    if (index === undefined) {
      this.indexes.set(key, byRoot.set(root, null));
      index = this.build(key, root);
      byRoot.set(root, index);
    }
    return index.get(value) ?? NO_NODES;
  }

  private build(key: string, root: TreeNode): NodesByKeyValue {
    const { runtime } = this;
    const { machine } = runtime;
    const definitions = runtime.stylesheet.keys.get(key);
    if (!definitions) throw new StylesheetFault('XTDE1260', `there is no xsl:key named "${key}"`);
    const index: NodesByKeyValue = new Map();
    const add = (value: string, node: DomNode): void => {
      const nodes = index.get(value);
      if (nodes === undefined) index.set(value, [node]);
      else if (nodes.at(-1) !== node) nodes.push(node);
    };
    const indexers = definitions.map((element) => {
      const context = new ElementContext(runtime, element, null);
      const matches = context.patternIn('match') as NodeMatcher;
      const use = context.expressionIn('use').value();
      const valueAt = (node: DomNode) => use(node, 1, 1);
      return (node: TreeNode): void => {
        try {
          if (!matches(node)) return;
          const value = machine.withCurrentNode(node, valueAt);
          if (typeof value !== 'object') add(valueToString(value, undefined), node);
          else for (const member of value) add(stringValue(member, undefined), node);
        } catch (error) {
          throw machine.explain(error, element);
        }
      };
    });
    forEachNode(root, (node) => {
      for (const addNode of indexers) addNode(node);
    });
    return index;
  }
}
