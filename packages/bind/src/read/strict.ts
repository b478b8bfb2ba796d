import { trimSpace } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type Declared, XSI_NAMESPACE } from '../model/names.js';
import type { Rule } from '../model/shape.js';
import { mismatch, wrongValue } from '../report.js';
import { findAttribute, matchChildren } from './match.js';
import type { XmlProblems } from './xml-problems.js';

/** These speak to a validator, and XML Schema allows them on any element. */
const SCHEMA_HINTS = new Set(['schemaLocation', 'noNamespaceSchemaLocation', 'type']);

/** Reports the attributes, children and text of one element that its rule does not declare. */
export function reportUnknown(element: Element, rule: Rule, declared: Declared, problems: XmlProblems): void {
  const { layout } = rule.shape;
  const known = layout.members.map((member) =>
    member.from === 'attribute' ? findAttribute(element, member.name, declared) : null,
  );
  for (const attribute of element.getAttributes()) {
    const name = attribute.getName();
    const isAllowed =
      attribute.getNamespaceURI() === XSI_NAMESPACE && (SCHEMA_HINTS.has(name) || (name === 'nil' && rule.isNillable));
    if (isAllowed || known.includes(attribute)) continue;
    problems.add(element, mismatch('only declared attributes', attribute.getQualifiedName()), attribute);
  }

  const unknown: Element[] = [];
  matchChildren(element, layout, declared, unknown);
  for (const child of unknown) problems.add(child, mismatch('only declared elements', `<${child.getQualifiedName()}>`));

  const text = layout.members.some(({ from }) => from === 'text') ? '' : trimSpace(element.getText());
  if (text !== '') problems.add(element, wrongValue('no text', text));
}
