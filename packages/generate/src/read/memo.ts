import type { Definition } from './definitions.js';

/** Reads each definition once, and refuses one that is made of itself. */
export function memo<Component>(read: (definition: Definition) => Component): (definition: Definition) => Component {
  const known = new Map<Definition, Component | null>();
  return (definition) => {
    if (!known.has(definition)) known.set(definition, null).set(definition, read(definition));
    const component = known.get(definition);
    if (component) return component;
    throw definition.node.fault(`${definition.name.local} is defined in terms of itself`);
  };
}
