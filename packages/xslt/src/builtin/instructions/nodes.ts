// The instructions that add nodes to the output.
import {
  DOCUMENT_NODE,
  ELEMENT_NODE,
  isNcName,
  isQualifiedName,
  prefixOf,
  trimSpace,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import { valueToString } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import { DEFAULT_OUTPUT, readOutputSettings } from '../output/settings.js';
import type { ElementContext } from '../run/context.js';
import { NO_PARAMETERS, type Operation } from '../run/machine.js';
import { OUTPUT_ATTRIBUTES } from '../stylesheet/grammar.js';
import { expandName, settingsAt, tokensOf, undeclaredPrefix, XSLT } from '../stylesheet/names.js';
import {
  attributeValue,
  type NamespaceMap,
  NO_NAMESPACES,
  type NodeName,
  nodeName,
  type TreeNode,
} from '../tree/node.js';
import { compileText, compileTree } from './variables.js';

const isYes = (context: ElementContext, name: string): boolean => trimSpace(context.attribute(name) ?? '') === 'yes';

export function compileLiteralText(
  context: ElementContext,
  text: string,
  isUnescaped: boolean,
  next: Operation,
): Operation {
  const { machine } = context;
  return context.operation(() => {
    machine.output.text(text, isUnescaped);
    return next;
  });
}

export function compileXslText(context: ElementContext, next: Operation): Operation {
  const text = context.element.firstChild?.data ?? '';
  return compileLiteralText(context, text, isYes(context, 'disable-output-escaping'), next);
}

export function compileValueOf(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const select = context.atFocus(context.expressionIn('select').string());
  const isUnescaped = isYes(context, 'disable-output-escaping');
  return context.operation(() => {
    const text = select();
    machine.output.text(text, isUnescaped);
    return next;
  });
}

export function compileCopyOf(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const select = context.atFocus(context.expressionIn('select').value());
  return context.operation(() => {
    const value = select();
    if (typeof value !== 'object') machine.output.text(valueToString(value, undefined));
    else for (const node of value) machine.output.copyDeep(node);
    return next;
  });
}

/** Each attribute set runs like a named template, so it sees the current node and no local variables. */
export function compileAttributeSets(context: ElementContext, names: string | undefined, next: Operation): Operation {
  const { machine, runtime, element } = context;
  const definitions = tokensOf(names).flatMap((name) => {
    const found = runtime.stylesheet.attributeSets.get(expandName(name, element));
    if (!found) runtime.message(`warning: there is no attribute set named "${name}"`);
    return found ?? [];
  });
  return definitions.reduceRight<Operation>(
    (after, definition) =>
      context.operation(() => {
        machine.call(definition, NO_PARAMETERS, after);
        return runtime.bodyOf(definition);
      }),
    next,
  );
}

/** The content of an element that is being written, and then its end. */
function compileElementContent(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  return context.body(() => {
    machine.output.endElement();
    return next;
  });
}

export function compileCopy(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  let inElement: Operation | undefined;
  let inRoot: Operation | undefined;
  return context.operation(() => {
    const { node } = machine.frame;
    machine.output.copyShallow(node);
    if (node.nodeType === ELEMENT_NODE) {
      inElement ??= compileAttributeSets(
        context,
        context.attribute('use-attribute-sets'),
        compileElementContent(context, next),
      );
      return inElement;
    }
    if (node.nodeType !== DOCUMENT_NODE) return next;
    inRoot ??= context.body(next);
    return inRoot;
  });
}

export function compileLiteralElement(context: ElementContext, next: Operation): Operation {
  const { machine, element } = context;
  const name = aliased(element, context);
  const namespaces = copiedNamespaces(context);
  const attributes = element.attributes
    .filter(({ namespaceURI }) => namespaceURI !== XSLT)
    .map((each) => ({
      name: each.prefix === null ? each : aliased(each, context),
      value: context.valueTemplate(each.data),
    }));
  const content = compileElementContent(context, next);
  const addAttributes = context.operation(() => {
    for (const attribute of attributes) {
      const value = attribute.value();
      machine.output.attribute(attribute.name, value);
    }
    return content;
  });
  const sets = attributeValue(element, 'use-attribute-sets', XSLT);
  const afterStart = compileAttributeSets(context, sets, attributes.length === 0 ? content : addAttributes);
  return context.operation(() => {
    machine.output.startElement(name, namespaces);
    return afterStart;
  });
}

/** An alias changes the URI, and the prefix only where the name cannot keep its own. */
function aliased(name: TreeNode, { runtime }: ElementContext): NodeName {
  const alias = runtime.stylesheet.namespaceAliases.get(name.namespaceURI ?? '');
  if (alias === undefined) return name;
  const prefix = alias.uri === '' ? null : name.namespaceURI === null ? alias.prefix || null : name.prefix;
  return nodeName(prefix, name.localName, alias.uri || null);
}

function copiedNamespaces({ element, runtime }: ElementContext): NamespaceMap {
  const { excludedNamespaces } = settingsAt(element);
  const copied = new Map<string, string>();
  for (const [prefix, uri] of element.namespaces) {
    const result = runtime.stylesheet.namespaceAliases.get(uri)?.uri ?? uri;
    if (result !== '' && !excludedNamespaces.includes(uri)) copied.set(prefix, result);
  }
  return copied;
}

/** The name that the attributes `name` and `namespace` give. It is resolved again only when one of them changes. */
function compileName(context: ElementContext, isElement: boolean): () => NodeName {
  const name = context.valueTemplate(context.attribute('name') ?? '');
  const namespace = context.valueTemplateIn('namespace');
  let last: { written: string; uri: string | undefined; name: NodeName } | undefined;
  return () => {
    const written = name();
    const uri = namespace?.();
    if (last?.written !== written || last.uri !== uri) {
      last = { written, uri, name: resolveName(trimSpace(written), uri, isElement, context) };
    }
    return last.name;
  };
}

function resolveName(
  written: string,
  givenUri: string | undefined,
  isElement: boolean,
  context: ElementContext,
): NodeName {
  if (!isQualifiedName(written) || (!isElement && written === 'xmlns')) {
    const kind = isElement ? 'an element' : 'an attribute';
    throw new StylesheetFault(isElement ? 'XTDE0820' : 'XTDE0850', `"${written}" cannot be the name of ${kind}`);
  }
  const prefix = prefixOf(written);
  const uri = givenUri ?? (prefix !== '' || isElement ? context.namespaceUri(prefix) : undefined);
  if (uri === undefined && prefix !== '') throw undeclaredPrefix(prefix, isElement ? 'XTDE0830' : 'XTDE0860');
  if (uri === XMLNS_NAMESPACE) throw new StylesheetFault('XTDE0835', `no name can be in the namespace ${uri}`);
  const keepsPrefix = !!uri && prefix !== '' && prefix !== 'xml' && prefix !== 'xmlns';
  const usable = uri === XML_NAMESPACE ? 'xml' : keepsPrefix ? prefix : null;
  return nodeName(usable, written.slice(written.indexOf(':') + 1), uri || null);
}

export function compileElement(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const name = compileName(context, true);
  const content = compileAttributeSets(
    context,
    context.attribute('use-attribute-sets'),
    compileElementContent(context, next),
  );
  return context.operation(() => {
    const resolved = name();
    machine.output.startElement(resolved, NO_NAMESPACES);
    return content;
  });
}

export function compileAttribute(context: ElementContext, next: Operation): Operation {
  const { machine } = context;
  const name = compileName(context, false);
  return compileText(context, (value) => {
    const resolved = name();
    // XSLT allows an attribute with no element to be ignored, and stylesheets rely on that when they only want text.
    if (machine.output.isInElement) machine.output.attribute(resolved, value);
    return next;
  });
}

export function compileComment(context: ElementContext, next: Operation): Operation {
  return compileText(context, (text) => {
    context.machine.output.comment(text.replace(/-(?=-|$)/g, '- '));
    return next;
  });
}

export function compileProcessingInstruction(context: ElementContext, next: Operation): Operation {
  const name = context.valueTemplate(context.attribute('name') ?? '');
  return compileText(context, (text) => {
    const target = trimSpace(name());
    if (!isNcName(target) || target.toLowerCase() === 'xml') {
      throw new StylesheetFault('XTDE0890', `"${target}" cannot be the name of a processing instruction`);
    }
    context.machine.output.instruction(target, text.replace(/^[ \t\r\n]+/, '').replaceAll('?>', '? >'));
    return next;
  });
}

export function compileMessage(context: ElementContext, next: Operation): Operation {
  const terminates = isYes(context, 'terminate');
  return compileText(context, (text) => {
    context.runtime.message(text);
    if (terminates)
      throw new StylesheetFault('XTMM9000', `the stylesheet stopped: ${trimSpace(text)}`).at(context.element);
    return next;
  });
}

export function compileResultDocument(context: ElementContext, next: Operation): Operation {
  const href = context.valueTemplate(context.attribute('href') ?? '');
  const templates = new Map(tokensOf(OUTPUT_ATTRIBUTES).map((name) => [name, context.valueTemplateIn(name)]));
  // A template may reach this instruction again before the first document is finished.
  const unfinished: ((root: TreeNode) => void)[] = [];
  const content = compileTree(context, (root) => {
    unfinished.pop()?.(root);
    return next;
  });
  return context.operation(() => {
    const settings = readOutputSettings((name) => templates.get(name)?.(), context.element, DEFAULT_OUTPUT);
    const address = href();
    if (address === '') throw new StylesheetFault('XTDE1490', `the href of ${context.element.nodeName} is empty`);
    unfinished.push(context.runtime.startResultDocument(address, settings));
    return content;
  });
}
