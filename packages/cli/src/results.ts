import { type Item, Node } from 'xmlwright';

export interface ResultFlags {
  readonly text?: boolean;
  readonly json?: boolean;
  readonly withFilename?: boolean;
}

/** Turns the results of `select` into lines, or into one JSON array, a result at a time. */
export class ResultList {
  private isEmpty = true;

  constructor(private readonly flags: ResultFlags) {}

  /** The text to print for a result. */
  add(item: Item, file: string): string {
    const { json, withFilename } = this.flags;
    if (!json) return `${withFilename ? `${file}:` : ''}${this.toText(item)}\n`;
    const entry = `${this.isEmpty ? '[' : ','}\n  ${this.toJson(withFilename ? { file, value: item } : item)}`;
    this.isEmpty = false;
    return entry;
  }

  /** The text to print after the last result. */
  end(): string {
    if (!this.flags.json) return '';
    return this.isEmpty ? '[]\n' : '\n]\n';
  }

  private toText(item: Item): string {
    if (item instanceof Node) return this.nodeText(item as Node);
    return typeof item === 'object' ? this.toJson(item) : String(item);
  }

  private toJson(item: Item): string {
    const nodeText = (node: Node): string => this.nodeText(node);
    // A replacer is given what a node's own toJSON returns, so the node is read from the object that holds it.
    return JSON.stringify(item, function (this: Record<string, unknown>, key, value) {
      return this[key] instanceof Node ? nodeText(this[key] as Node) : value;
    });
  }

  private nodeText(node: Node): string {
    if (this.flags.text) return node.getValue();
    switch (node.kind) {
      // These nodes cannot stand alone as XML, and a script wants their value.
      case 'attribute':
      case 'namespace':
      case 'text':
      case 'cdata':
        return node.getValue();
      // Results are printed in UTF-8, so a declaration must not name the file's encoding.
      case 'document':
        return node.asXML({ encoding: 'UTF-8' }).trimEnd();
      default:
        return node.asXML();
    }
  }
}
