import { XmlParseError } from '@xmlwright/base';
import { elementAcceptingReferences, ReferenceKeeper } from '@xmlwright/reconcile';
import { type Content, Element, ProcessingInstruction } from 'xmlwright';
import { parseContent, rewriteStartTag, uncheckedText } from 'xmlwright/internal';
import type { ObjectOptions } from '../options.js';
import { writePseudoAttributes } from '../pseudo-attributes.js';
import { type Instruction, type Outline, outlinesIn } from './outline.js';
import { describe, refuse } from './problems.js';

export const buildInstruction = ({ target, attributes }: Instruction): ProcessingInstruction =>
  new ProcessingInstruction(target, writePseudoAttributes(attributes));

/** Makes the new nodes for a value that is written to `target`, or to a new document if that is `null`. */
export class NodeBuilder {
  readonly references: ReferenceKeeper;

  constructor(
    private readonly target: Element | null,
    value: object,
    root: Outline,
    private readonly options: ObjectOptions,
  ) {
    this.references = new ReferenceKeeper(target, () => [value, ...outlinesIn(root).map((outline) => outline.value)]);
  }

  /** A detached element. `placeholderFor` can give an element that stands for an outline and all below it. */
  build(top: Outline, placeholderFor: (outline: Outline) => Element | null = () => null): Element {
    const built = new Map<Outline, Element>();
    const isNew = (outline: Outline): boolean => {
      const placeholder = placeholderFor(outline);
      if (placeholder) built.set(outline, placeholder);
      return !placeholder;
    };
    // Leaves are built first, since adding to an element that has no ancestors costs the same at any depth.
    for (const outline of outlinesIn(top, isNew).reverse()) {
      if (built.has(outline)) continue;
      const element = this.buildWithoutChildren(outline);
      for (const list of outline.lists) for (const child of list) element.addContent(built.get(child) as Element);
      built.set(outline, element);
    }
    return built.get(top) as Element;
  }

  /** The nodes of an outline's `'#xml'`. */
  parseXmlOf({ xml, scope, path }: Outline): Content[] {
    const text = xml ?? '';
    const { entities, limits } = this.options;
    const home = this.target ?? (this.references.namesIn(text).length > 0 ? elementAcceptingReferences() : null);
    try {
      return parseContent(text, new Map([...scope].filter(([, uri]) => uri !== '')), home, { entities, limits });
    } catch (error) {
      if (!(error instanceof XmlParseError)) throw error;
      const reason = `at ${error.line}:${error.column}, ${error.reason}`;
      return refuse({ parent: path, key: '#xml' }, 'well-formed XML', describe(text), reason);
    }
  }

  private buildWithoutChildren(outline: Outline): Element {
    const { name, uri, attributes, text, xml, instructions } = outline;
    const element = new Element(name, uri);
    for (const { value } of attributes) this.references.checkAttribute(value, null);
    if (attributes.length > 0) rewriteStartTag(element, outline);
    if (text) {
      const keepReferences = this.references.prepareText(element, text);
      element.addContent(uncheckedText(text));
      keepReferences?.();
    }
    // All whitespace in mixed content is text, so no save may add any.
    if (xml) element.addContent(this.parseXmlOf(outline)).keepLayout();
    for (const instruction of instructions) element.addContent(buildInstruction(instruction));
    return element;
  }
}
