import { NotXPath1, parseXPath1, readsPosition } from '@xmlwright/xpath';
import { Option } from 'commander';
import { compileXPath, type Document, type Item, type Node, type XPathOptions } from 'xmlwright';
import { splitAttributeStep } from '../attribute-step.js';
import type { CommandDefinition } from '../command.js';
import { asElement, changeEach, EDIT_FLAGS, type EditFlags, editMatches, mapNodes } from '../edit.js';
import { uriOfPrefix, xpathOptions } from '../flags.js';
import type { Session } from '../session.js';
import { takeValue } from '../value.js';

interface SetFlags extends EditFlags {
  readonly attribute?: string;
  readonly create?: boolean;
  readonly eval?: boolean;
  readonly from?: string;
}

export const setCommand: CommandDefinition = {
  name: 'set',
  operands: 'XPATH VALUE [FILE...]',
  summary: 'set the text of elements or attributes',
  flags: [
    new Option('--attribute <NAME>', 'set this attribute of each element, adding it if need be'),
    new Option('--create', 'follow a path from the root, and add what is missing'),
    new Option('--eval', 'take VALUE as an XPath, and evaluate it at each match'),
    new Option('--from <FILE>', 'read VALUE from this file, and leave the argument out'),
    ...EDIT_FLAGS,
  ],
  examples: [
    'set -i /project/version 2.0.0 pom.xml',
    'set --diff /svg/@width 48 icon.svg',
    'set -i //path --attribute fill red icon.svg',
    'set -i --create /project/properties/java.version 21 pom.xml',
    "set -i --eval /build/@number '. + 1' '**/build.xml'",
  ],
  takesValue: true,
  run: set,
};

async function set(session: Session, path: string, operands: string[], flags: SetFlags): Promise<void> {
  const [value, files] = await takeValue(session, 'VALUE', operands, flags.from);
  const options = xpathOptions(flags);
  const { attribute, create } = flags;
  const lastStep = create ? splitAttributeStep(path) : null;
  if (lastStep && attribute !== undefined) throw new Error('the path ends in an attribute, so leave out --attribute');
  const valuesAt = flags.eval ? evaluator(value, options) : (nodes: readonly Node[]) => nodes.map(() => value);
  const make = (doc: Document): Node => {
    const element = doc.makeElement(lastStep?.owner ?? path, options);
    if (!lastStep) return element;
    const [name, uri] = [lastStep.attribute, uriOfPrefix(lastStep.attribute, flags)];
    return element.getAttribute(name, uri) ?? (element.setAttribute(name, '', uri).getAttribute(name, uri) as Node);
  };
  await editMatches(session, path, files, flags, (doc, xpath) => {
    const nodes = create ? [make(doc)] : doc.selectNodes(xpath);
    const values = valuesAt(nodes);
    if (flags.eval) refuseUnreadEntities(doc, nodes, values);
    return changeEach(nodes, (node, index) => {
      const text = values[index] as string;
      if (attribute === undefined) setValue(node, text);
      else asElement(node, 'set --attribute').setAttribute(attribute, text, uriOfPrefix(attribute, flags));
    });
  });
}

/** Compiles the VALUE of `--eval` to a function that gives its string at each match. */
function evaluator(source: string, options: XPathOptions): (nodes: readonly Node[]) => string[] {
  const xpath = compileXPath(source, options);
  const tree = parseXPath1(source);
  // A misspelt path or a value that is no number would otherwise wipe out the old value.
  const checked = (item: Item | undefined, node: Node): Item => {
    if (item !== undefined && (typeof item !== 'number' || Number.isFinite(item))) return item;
    const result = item === undefined ? 'selects nothing' : `is ${item}`;
    throw new Error(
      `${source} ${result} at ${node.getUniquePath()}; to set that all the same, write string(${source})`,
    );
  };
  if (!(tree instanceof NotXPath1 ? /\b(?:position|last)\s*\(/.test(source) : readsPosition(tree))) {
    return (nodes) =>
      mapNodes(nodes, (node) => {
        const item = checked(node.evaluate(xpath)[0], node);
        return typeof item === 'string' ? item : node.selectString(xpath);
      });
  }
  // A query on one node has the position 1, so the matches are handed to XPath 3.1 as one sequence.
  const mapping = compileXPath(`$xmlwright.matches ! array { head((${source})) ! (string(), .) }`, options);
  return (nodes) => {
    const results = nodes[0]?.evaluate(mapping, { variables: { 'xmlwright.matches': [...nodes] } });
    return mapNodes(nodes, (node, index) => {
      const [text, item] = (results as [string, Item?][])[index] ?? [''];
      // XPath 3.1 would write a million with an exponent, so a number is written as XPath 1.0 does.
      return typeof checked(item, node) === 'number'
        ? node.selectString('$item', { variables: { item: item as number } })
        : text;
    });
  };
}

/** An entity that was never read has the value `&name;`, which would be saved as that text. */
function refuseUnreadEntities(doc: Document, nodes: readonly Node[], values: readonly string[]): void {
  const names = values.some((value) => value.includes('&')) ? doc.getUnreadEntities() : [];
  mapNodes(nodes, (_, index) => {
    const name = names.find((each) => values[index]?.toLowerCase().includes(`&${each.toLowerCase()};`));
    if (name)
      throw new Error(
        `the value holds &${name};, whose text was never read; supply it with --catalog or --local-entities`,
      );
  });
}

function setValue(node: Node, value: string): void {
  if (node.kind === 'document' || node.kind === 'namespace') throw new Error(`a ${node.kind} node cannot be set`);
  if (node.kind === 'element' && node.getChildren().length === 0) node.setValue(value);
  else node.setText(value);
}
