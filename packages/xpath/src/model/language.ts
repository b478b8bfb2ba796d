import { XML_NAMESPACE } from '@xmlwright/base';
import type { DomNode } from './dom.js';
import { findAttribute } from './named-axes.js';
import { parentOf } from './navigate.js';

/** Whether the nearest `xml:lang` names `language` or a variety of it. */
export function isInLanguage(node: DomNode, language: string): boolean {
  for (let current: DomNode | null = node; current !== null; current = parentOf(current)) {
    const declared = findAttribute(current, 'lang', XML_NAMESPACE);
    if (declared !== null) return `${declared.value}-`.toLowerCase().startsWith(`${language}-`.toLowerCase());
  }
  return false;
}
