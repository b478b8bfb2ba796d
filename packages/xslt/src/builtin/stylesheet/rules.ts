// Finds the template rules that can match a node, by its kind and name.
import type { DomNode } from '@xmlwright/xpath';
import { attributeValue, type TreeNode } from '../tree/node.js';
import type { DeclarationTables } from './declarations.js';
import { alternativesOfPattern, type PatternAlternative } from './expressions.js';
import { type Declaration, isSimplified } from './modules.js';

/** A template with one alternative of its pattern. */
export interface TemplateRule extends Declaration, Omit<PatternAlternative, 'defaultPriority'> {
  /** The text of the whole pattern. */
  readonly source: string;
  readonly mode: string;
  readonly priority: number;
  /** Its position among the rules of its mode. */
  readonly index: number;
}

/** The rules of one mode. */
export class ModeRules {
  /** In the order in which they are tried. Of two with equal precedence and priority, the later one wins. */
  private readonly rules: TemplateRule[] = [];
  private readonly names: ReadonlySet<string | null>;
  /** By node type, and then by local name. The key `null` is for all names that no rule has. */
  private readonly candidates: Map<string | null, TemplateRule[]>[] = [];

  constructor(stylesheet: DeclarationTables, mode: string) {
    for (const { element, precedence, lowestImported } of stylesheet.templateRules.get(mode) ?? []) {
      const [source, priority] = isSimplified(element)
        ? ['/']
        : [attributeValue(element, 'match'), attributeValue(element, 'priority')];
      const alternatives = alternativesOfPattern(stylesheet.expressions.parse(source as string));
      for (const { expr, nodeType, localName, defaultPriority } of alternatives) {
        this.rules.push({
          element,
          precedence,
          lowestImported,
          expr,
          nodeType,
          localName,
          source: source as string,
          mode,
          priority: priority === undefined ? defaultPriority : Number(priority),
          index: this.rules.length,
        });
      }
    }
    this.rules.sort((a, b) => b.precedence - a.precedence || b.priority - a.priority || b.index - a.index);
    this.names = new Set(this.rules.map(({ localName }) => localName));
  }

  candidatesFor(node: DomNode): readonly TemplateRule[] {
    const { nodeType, localName } = node as TreeNode;
    this.candidates[nodeType] ??= new Map();
    const byName = this.candidates[nodeType];
    const known = byName.get(localName);
    if (known !== undefined) return known;
    const name = this.names.has(localName) ? localName : null;
    const rules =
      byName.get(name) ??
      this.rules.filter((rule) => (rule.nodeType ?? nodeType) === nodeType && (rule.localName ?? name) === name);
    byName.set(name, rules);
    return rules;
  }
}
