import { trimSpace, XSI_NAMESPACE } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type Declared, SCHEMA_LOCATIONS } from '../model/names.js';
import { holdsText, type Rule } from '../model/shape.js';
import { mismatch, wrongValue } from '../report.js';
import { findBoundAttributes, findType, matchChildren } from './match.js';
import type { XmlProblems } from './xml-problems.js';

/** Reports the attributes, children and text of one element that its rule does not declare. */
export function reportUnknown(
  element: Element,
  rule: Rule,
  declared: Declared,
  problems: XmlProblems,
  takesNotes: boolean,
): void {
  if (rule.wildcard) return;
  const { layout } = rule.shape;
  const known = findBoundAttributes(element, rule, declared);
  // The type that a simple element names may add any attributes.
  for (const attribute of takesNotes && rule.shape.isBare && findType(element) ? [] : element.getAttributes()) {
    const name = attribute.getName();
    // These speak to a validator, and XML Schema allows them on any element.
    const isHint = name === 'type' || SCHEMA_LOCATIONS.includes(name) || (name === 'nil' && rule.nilAs !== undefined);
    if ((isHint && attribute.getNamespaceURI() === XSI_NAMESPACE) || known.includes(attribute)) continue;
    problems.add(element, mismatch('only declared attributes', attribute.getQualifiedName()), attribute);
  }

  const unknown: Element[] = [];
  matchChildren(element, layout, declared, unknown);
  for (const child of unknown) problems.add(child, mismatch('only declared elements', `<${child.getQualifiedName()}>`));

  const text = layout.members.some(holdsText) ? '' : trimSpace(element.getText());
  if (text !== '') problems.add(element, wrongValue('no text', text));
}
