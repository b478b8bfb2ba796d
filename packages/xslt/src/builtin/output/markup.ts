// What the xml and html output methods share.
import { COMMENT_NODE, ELEMENT_NODE, TEXT_NODE } from '@xmlwright/base';
import type { TreeNode } from '../tree/node.js';
import type { Escaper } from './escaper.js';
import type { OutputSettings } from './settings.js';

const PARTS_PER_CHUNK = 2048;

const quoted = (literal: string): string => (literal.includes('"') ? `'${literal}'` : `"${literal}"`);

export abstract class MarkupWriter {
  private readonly chunks: string[] = [];
  private parts: string[] = [];
  protected readonly escapeText: (text: string) => string;
  protected readonly escapeAttribute: (text: string) => string;

  constructor(
    protected readonly settings: OutputSettings,
    protected readonly escaper: Escaper,
  ) {
    this.escapeText = escaper.escaping('[&<>\\r]');
    this.escapeAttribute = escaper.escaping('[&<>"\\t\\n\\r]');
  }

  /** Writes the children of `root`. It uses no recursion, so a tree can have any depth. */
  write(root: TreeNode): string {
    for (let node = root.firstChild; node !== null; ) {
      this.beforeNode(node);
      if (node.nodeType === TEXT_NODE) this.writeText(node);
      else if (node.nodeType === COMMENT_NODE) this.emit(`<!--${this.escaper.literal(node.data, 'a comment')}-->`);
      else if (node.nodeType !== ELEMENT_NODE) this.writeInstruction(node);
      else if (this.startElement(node) && node.firstChild !== null) {
        node = node.firstChild;
        continue;
      }
      for (; ; node = node.parentNode as TreeNode) {
        if (node === root) return this.finish();
        if (node.nodeType === ELEMENT_NODE) this.endElement(node);
        if (node.nextSibling !== null) break;
      }
      node = node.nextSibling;
    }
    return this.finish();
  }

  protected get isEmpty(): boolean {
    return this.chunks.length + this.parts.length === 0;
  }

  /** Small strings are joined as they come, because the garbage collector would otherwise keep copying them all. */
  protected emit(text: string): void {
    if (this.parts.push(text) < PARTS_PER_CHUNK) return;
    this.chunks.push(this.parts.join(''));
    this.parts = [];
  }

  private finish(): string {
    return this.chunks.join('') + this.parts.join('');
  }

  protected abstract beforeNode(node: TreeNode): void;
  /** Tells whether the element's children are to be written. */
  protected abstract startElement(element: TreeNode): boolean;
  protected abstract endElement(element: TreeNode): void;
  protected abstract writeText(text: TreeNode): void;
  protected abstract writeInstruction(instruction: TreeNode): void;

  /** The start tag up to its attributes, with the namespace declarations that its parent has not made. */
  protected openStartTag({ nodeName, namespaces, parentNode }: TreeNode): string {
    let tag = `<${this.escaper.literal(nodeName, 'a name')}`;
    const outer = (parentNode as TreeNode).namespaces;
    if (namespaces === outer) return tag;
    for (const [prefix, uri] of namespaces) {
      if (outer.get(prefix) === uri) continue;
      tag += ` xmlns${prefix && `:${this.escaper.literal(prefix, 'a name')}`}="${this.escapeAttribute(uri)}"`;
    }
    return outer.has('') && !namespaces.has('') ? `${tag} xmlns=""` : tag;
  }

  protected openInstruction({ nodeName, data }: TreeNode): string {
    return this.escaper.literal(`<?${nodeName}${data && ` ${data}`}`, 'a processing instruction');
  }

  protected doctype(name: string): string {
    const { doctypePublic, doctypeSystem } = this.settings;
    const keyword = doctypePublic ? ` PUBLIC ${quoted(doctypePublic)}` : doctypeSystem ? ' SYSTEM' : '';
    return this.escaper.literal(
      `<!DOCTYPE ${name}${keyword}${doctypeSystem ? ` ${quoted(doctypeSystem)}` : ''}>\n`,
      'a DOCTYPE',
    );
  }
}

export function firstElementOf(root: TreeNode): TreeNode | null {
  let child = root.firstChild;
  while (child !== null && child.nodeType !== ELEMENT_NODE) child = child.nextSibling;
  return child;
}
