import { isBlank } from '@xmlwright/base';
import { Element, XmlError, XmlParseError } from 'xmlwright';
import type { Declared } from '../model/names.js';
import { admits, describeWildcard, type Wildcard } from '../model/wildcard.js';
import { startTagOf } from '../read/content.js';
import { wrongValue } from '../report.js';
import type { Draft } from './outline.js';
import type { ValueProblems } from './value-problems.js';

/** The element that a wildcard's string spells where `scope` is in force, or `null` if that is a problem. */
export function parseWildcard(draft: Draft, scope: Declared, problems: ValueProblems): Element | null {
  const xml = draft.slots[0] as string;
  const wildcard = draft.rule.wildcard as Wildcard;
  const refuse = (reason?: string): null => {
    problems.add(draft, wrongValue(`the XML of one element ${describeWildcard(wildcard)}`, xml, reason));
    return null;
  };
  const holder = new Element('holder', scope.get(''));
  for (const [prefix, uri] of scope) if (prefix !== '') holder.addNamespace(prefix, uri);
  try {
    holder.addXml(withoutRedundantDeclarations(xml, scope));
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    return refuse(error instanceof XmlParseError ? error.reason : error.message);
  }
  const [element, other] = holder.getContent().filter((node) => node.kind !== 'text' || !isBlank(node.getText()));
  if (element?.kind !== 'element' || other) return refuse();
  const uri = element.getNamespaceURI();
  const isSettled = uri !== '' || scope.has('');
  return isSettled && !admits(wildcard, uri)
    ? refuse(`it is in ${uri || 'no namespace'}`)
    : element.detach().keepLayout();
}

/** A string that was read declares all that it uses, most of which its place declares too. */
function withoutRedundantDeclarations(xml: string, scope: Declared): string {
  return startTagOf(xml).declarations.reduceRight(
    (text, { prefix, uri, start, end }) => (scope.get(prefix) === uri ? text.slice(0, start) + text.slice(end) : text),
    xml,
  );
}
