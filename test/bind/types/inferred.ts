// Compiled, not run. A wrong type, or an expected error that does not happen, fails the compilation.
import * as v from 'valibot';
import { type Element, parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function same<A, B>(proof: Same<A, B>): void;

const Employee = b.element('Employee', {
  type: b.attribute('type', b.oneOf('permanent', 'contract')),
  name: b.child('Name'),
  age: b.optional(b.child('Age', b.integer)),
  skills: b.children('Skill'),
});
type Employee = { type: 'permanent' | 'contract'; name: string; age?: number; skills: string[] };
same<b.Infer<typeof Employee>, Employee>(true);

const Personnel = b.element('Personnel', { employees: b.children(Employee) });
same<ReturnType<typeof Personnel.unmarshal>, { employees: Employee[] }>(true);
same<ReturnType<typeof Personnel.marshal>, Element>(true);

const Step = b.choice({ wait: b.element('sleep', b.integer), hire: Employee });
type Step = { kind: 'wait'; value: number } | { kind: 'hire'; value: Employee };
same<b.Infer<typeof Step>, Step>(true);

export const All = b.element('all', {
  id: b.attribute('id'),
  body: b.text(),
  big: b.child('big', b.bigint),
  when: b.children('when', b.dateTime),
  bytes: b.child('bytes', b.base64),
  on: b.withDefault(b.attribute('on', b.boolean), false),
  boss: b.child('boss', Employee),
  inline: b.children('inline', { n: b.text(b.number) }),
  team: b.wrapped('team', b.children(Employee)),
  tags: b.optional(b.wrapped('tags', b.children('tag'))),
  maybe: b.optional(b.nillable(b.child('maybe'))),
  cells: b.nillable(b.children('cell', b.integer)),
  deputy: b.child(b.nillable(Employee)),
  steps: b.children(Step),
  url: b.child('url', b.custom({ parse: (text) => new URL(text), print: (url) => url.href })),
  narrowed: b.attribute('a', b.refine(b.string, z.enum(['x', 'y']))),
  kept: b.attribute('b', b.refine(b.oneOf('x', 'y'), z.string())),
  positive: b.attribute('c', b.refine(b.integer, v.pipe(v.number(), v.minValue(1)))),
});
same<
  b.Infer<typeof All>,
  {
    id: string;
    body: string;
    big: bigint;
    when: Date[];
    bytes: Uint8Array;
    on: boolean;
    boss: Employee;
    inline: { n: number }[];
    team: Employee[];
    tags?: string[];
    maybe?: string | null;
    cells: (number | null)[];
    deputy: Employee | null;
    steps: Step[];
    url: URL;
    narrowed: 'x' | 'y';
    kept: 'x' | 'y';
    positive: number;
  }
>(true);

type Section = { title: string; sections: Section[] };
const Section: b.Binding<Section> = b.element('section', {
  title: b.attribute('title'),
  sections: b.children(b.lazy(() => Section)),
});
same<b.Infer<typeof Section>, Section>(true);

// @ts-expect-error: the binding has no title
export const Wrong: b.Binding<Section> = b.element('section', { sections: b.children(Section) });
// @ts-expect-error: the name is missing
Employee.marshal({ type: 'contract', skills: [] });
// @ts-expect-error: not one of the values
Employee.update(parseXml('<a/>'), { type: 'temp', name: '', skills: [] });
// @ts-expect-error: a string is not a document
Employee.unmarshal('<Employee/>');
// @ts-expect-error: the default is not one of the values
b.withDefault(b.attribute('a', b.oneOf('x')), 'y');
// @ts-expect-error: a value type is not a field
b.element('a', { n: b.integer });
// @ts-expect-error: an attribute cannot be nil
b.nillable(b.attribute('a'));
// @ts-expect-error: only a list can be wrapped
b.wrapped('w', b.child('a'));
// @ts-expect-error: the schema is for another type
b.refine(b.integer, z.string());
const toLength = z.string().transform((text) => text.length);
// @ts-expect-error: the result could not be printed
b.refine(b.string, toLength);

const Shape = b.complexType('Shape', () => ({ id: b.attribute('id') }));
const Circle = b.extend(Shape, 'Circle', () => ({ radius: b.child('r', b.decimal) }));
export const Drawing = b.element('drawing', {
  others: b.anyAttributes(),
  size: b.attribute('size', b.union(b.oneOf(b.integer, 1, 2), b.list(b.qName))),
  caption: b.child('caption', { content: b.mixed(b.choice({ any: b.anyElement() })) }),
  pairs: b.children(b.sequence({ key: b.child('key'), n: b.optional(b.child('n', b.orEmpty(b.integer))) })),
  staff: b.children(Employee, { key: 'name' }),
  tags: b.children('tag', { id: b.attribute('id') }, { key: 'id' }),
});
same<
  b.Infer<typeof Drawing>,
  {
    others: Record<string, string>;
    size: 1 | 2 | b.QName[];
    caption: { content: (string | { kind: 'any'; value: string })[] };
    pairs: { key: string; n?: number | '' }[];
    staff: Employee[];
    tags: { id: string }[];
  }
>(true);

const AnyShape = b.subtypes({ Shape, Circle }, 'Shape');
export const radiusOf = (shape: b.Infer<typeof AnyShape>): string => (shape.$type === 'Circle' ? shape.radius : '0');
// @ts-expect-error: a circle has a radius
AnyShape.marshal({ $type: 'Circle', id: '1' });
// @ts-expect-error: the items have no such property
b.children(Employee, { key: 'id' });

export const numbers: number[] = ['1'].map(b.integer.parse);
export const texts: string[] = [1].map(b.integer.print);
export const json: b.ValueType<unknown> = { expected: 'JSON', parse: JSON.parse, print: JSON.stringify };
export const tagName: b.ValueType<string> = {
  expected: 'anything',
  parse: (_, element?: Element) => element?.getName() ?? '',
  print: (localName, spell) => spell?.({ namespace: '', localName }) ?? localName,
};

Employee.marshal({ type: 'contract', name: '' }, { validate: true });
Personnel.update(parseXml('<a/>'), { employees: [{ type: 'contract', name: '' }] });
export const elements: Element[] = Personnel.unmarshal(parseXml('<a/>')).employees.map(Employee.marshal);
export const input: b.Input<Section> = { title: '', sections: [{ title: '' }] };
const Counted = b.element('a', {
  some: b.children('n', b.restrict(b.integer, { maxInclusive: 9 }), { min: 1 }),
  few: b.children(Step, { max: 2 }),
});
Counted.marshal({ some: [1] });
export const counted: { some: number[]; few: Step[] } = Counted.unmarshal(parseXml('<a/>'));
// @ts-expect-error: the list must have an item
Counted.marshal({ few: [] });

const Figure = b.element('figure', { shape: b.child('shape', AnyShape) });
Figure.marshal({ shape: { id: '1' } });
Figure.marshal({ shape: { $type: 'Circle', id: '1', radius: '2' } });
Figure.marshal(Figure.unmarshal(parseXml('<a/>')));
// @ts-expect-error: the radius would be lost without $type
Figure.marshal({ shape: { id: '1', radius: '2' } });
export const hasRadius = (shape: b.Infer<typeof AnyShape>): string => ('radius' in shape ? shape.radius : '');

export const save = <T>(binding: b.Binding<T>, value: T): Element => binding.marshal(value);
export const box = <T>(type: b.ValueType<T>, value: T): Element =>
  b.element('box', { value: b.child('value', type) }).marshal({ value });
export const some: b.Binding<unknown>[] = [Employee, Section, All];
All.marshal(All.unmarshal(parseXml('<a/>')));

Step.marshal({ kind: 'wait', value: 1, asWritten: {} });
declare const section: b.Writable<Section>;
// @ts-expect-error: a section is no employee
Employee.marshal(section);

const shape: b.Infer<typeof Shape> = { id: '1' };
Figure.marshal({ shape });
Figure.unmarshal(parseXml('<a/>')).shape = shape;
