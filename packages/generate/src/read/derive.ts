// Combines the content and attributes of a complex type with those of its base.
import { ANY_SIMPLE_TYPE, ANY_TYPE } from '../built-ins.js';
import { type ComplexType, keyOf, type Particle, type SimpleType, type Type, unionOf } from '../components.js';
import type { AttributeSet } from './attributes.js';
import type { SchemaNode } from './schema-node.js';
import { restrict } from './simple-types.js';

/** A type's own declarations, from its `xs:extension` or `xs:restriction` if it has one. */
interface OwnContent {
  readonly node: SchemaNode;
  readonly hasSimpleContent: boolean;
  readonly isMixed: boolean;
  readonly attributes: AttributeSet;
  readonly particle: Particle | null;
  /** The type inside a restriction of simple content. */
  readonly text: SimpleType | null;
}

type ContentType = Pick<ComplexType, 'text' | 'particles' | 'isMixed'>;

export function derive(
  given: Type,
  own: OwnContent,
): ContentType & Pick<ComplexType, 'base' | 'attributes' | 'attributeWildcard'> {
  const { node } = own;
  const isExtension = node.tag === 'extension';
  if (given.kind === 'simple' && !(own.hasSimpleContent && isExtension)) {
    throw node.fault(
      `${node.attribute('base')} is a simple type, which only an extension in simpleContent can have as its base`,
    );
  }
  const base = given.kind === 'simple' ? { ...ANY_TYPE, attributeWildcard: null, text: given } : given;
  const attributes = new Map(base.attributes.map((use) => [keyOf(use.name), use]));
  for (const use of own.attributes.uses) {
    if (use.use !== 'prohibited') attributes.set(keyOf(use.name), use);
    else if (!isExtension) attributes.delete(keyOf(use.name));
  }
  const { wildcard } = own.attributes;
  const inherited = isExtension ? base.attributeWildcard : null;
  return {
    base: given.kind === 'simple' || given === ANY_TYPE ? null : given,
    attributes: [...attributes.values()],
    attributeWildcard: wildcard && inherited ? unionOf(inherited, wildcard) : (wildcard ?? inherited),
    ...contentOf(base, own, isExtension),
  };
}

function contentOf(base: ComplexType, own: OwnContent, isExtension: boolean): ContentType {
  const { node, particle, isMixed } = own;
  const particles = particle ? [particle] : [];
  if (own.hasSimpleContent) {
    const text = own.text ?? base.text ?? (base.isMixed ? ANY_SIMPLE_TYPE : null);
    if (!text) throw node.fault(`${node.attribute('base')} has no simple content to derive from`);
    return { text: isExtension ? text : restrict(text, node), particles: [], isMixed: false };
  }
  if (!isExtension) return { text: null, particles, isMixed };
  if (base.text && particle)
    throw node.fault(`${node.attribute('base')} has simple content, so no elements can be added`);
  return {
    text: base.text,
    particles: [...base.particles, ...particles],
    isMixed: !base.text && (isMixed || base.isMixed),
  };
}
