import { Atomic, type Item, type Sequence, string } from '../data/items.js';
import { coerce, itemTypeNamed, type SequenceType } from '../data/sequence-type.js';
import { type Library, type LibraryFunction, OpaqueSequence } from './call.js';

interface Parameter {
  readonly type: SequenceType;
  readonly role: string;
  readonly emptiesResult: boolean;
  readonly defaultsToFocus: boolean;
}

function parseParameter(text: string, role: string): Parameter {
  const [, name = '', mark = ''] = /([\w#]+)([?*!]?)/.exec(text) ?? [];
  const occurrence = mark.replace('!', '?') as SequenceType['occurrence'];
  const type = { item: itemTypeNamed(name), occurrence };
  return { type, role, emptiesResult: mark === '!', defaultsToFocus: text.includes('= .') };
}

function toArgument(items: Sequence, { item: { atomic }, occurrence }: SequenceType): unknown {
  const isBare = atomic !== undefined && atomic !== 'anyAtomicType' && atomic !== 'numeric';
  const values = isBare ? items.map((item) => (item as Atomic).value) : items;
  return occurrence === '*' ? values : (values[0] ?? (atomic === 'string' ? '' : undefined));
}

function toSequence(result: ReturnType<Library[string]>): Sequence | OpaqueSequence {
  if (typeof result === 'string') return [string(result)];
  if (typeof result === 'boolean') return [new Atomic('boolean', result)];
  if (result === undefined) return [];
  return Array.isArray(result) || result instanceof OpaqueSequence ? result : [result as Item];
}

/** An entry of a `Library` as a function of this arity, if its signature allows that. */
export function atArity(signature: string, body: Library[string], arity: number): LibraryFunction | undefined {
  const [name = '', list = ''] = signature.slice(0, -1).split('(');
  const groups = list.split('|').map((group) => group.split(',').filter((text) => /\w/.test(text)));
  const texts = groups.flat();
  const arities = groups.map((_, index) => groups.slice(0, index + 1).flat().length);
  if (list.endsWith('= .')) arities.push(texts.length - 1);
  if (!arities.includes(arity) && !(list.endsWith('...') && arity > texts.length)) return undefined;

  // The `our:…` names would mean nothing to a user.
  const roleOf = (index: number) => (name.startsWith('our:') ? 'an operand' : `argument ${index + 1} of ${name}()`);
  const parameters = Array.from({ length: Math.max(arity, texts.length) }, (_, index) =>
    parseParameter(texts[index] ?? (texts.at(-1) as string), roleOf(index)),
  );
  return {
    arity,
    invoke(call, args) {
      let isEmpty = false;
      const values = parameters.map(({ type, role, emptiesResult, defaultsToFocus }, index) => {
        const given = args[index] ?? (defaultsToFocus ? [call.focus()] : undefined);
        if (given === undefined) return undefined;
        const items = coerce(given, type, role, call.state.env.host.deferred);
        isEmpty ||= emptiesResult && items.length === 0;
        return toArgument(items, type);
      });
      return isEmpty ? [] : toSequence(body.apply(call, values as never[]));
    },
  };
}
