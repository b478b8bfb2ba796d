import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { runs } from '../support/generators.js';
import { updated } from './support.js';

const Task = b.element('task', { id: b.attribute('id', b.integer), title: b.optional(b.attribute('title')) });
const board = (options?) =>
  b.element('board', {
    todo: b.wrapped('todo', b.children(Task, options)),
    done: b.wrapped('done', b.children(Task, options)),
  });
const [Board, Keyed] = [board(), board({ key: 'id' })];

const task = (id, secret = id) =>
  `    <!-- ${secret} -->\n    <task id='0${id}' x="${secret}"><note>${secret}</note></task>\n`;
const file = (todo, done) => `<board>\n  <todo>\n${todo}  </todo>\n  <done>\n${done}  </done>\n</board>`;
const xml = file(task(1) + task(2), task(3));

const onCopies = (change) => (value) => change(Object.assign(value, structuredClone(value)));
const finish = ({ todo, done }) => done.push(todo.pop());
const swap = (value) => Object.assign(value, { todo: value.done, done: value.todo });

test.each([
  ['objects', (change) => change],
  ['copies', onCopies],
])('%s that go to another list take their elements and comments', (_, on) => {
  expect(updated(Board, xml, on(finish))).toBe(file(task(1), task(3) + task(2)));
  expect(updated(Board, xml, on(swap))).toBe(file(task(3), task(1) + task(2)));
});

test('objects are told apart where their values are equal', () => {
  expect(updated(Board, file(task(1, 'a'), task(1, 'b')), swap)).toBe(file(task(1, 'b'), task(1, 'a')));
});

test('an object that is in two lists stays where it was, and is copied', () => {
  expect(updated(Board, xml, ({ todo, done }) => todo.push(done[0]))).toMatch(
    /<task id=.3.\/>\n {2}<\/todo>\n {2}<done>\n {4}<!-- 3 -->\n {4}<task id='03' x="3">/,
  );
});

test('an item can move into a new wrapper, and be edited on the way', () => {
  const text = updated(Board, '<board><todo><task id="1" x="y"/></todo></board>', ({ todo, done }) => {
    done.push(Object.assign(todo.pop(), { id: 2 }));
  });
  expect(text).toMatch(/<todo(\/|><\/todo)><done><task id="2" x="y"\/><\/done>/);
});

test('an item takes the name of its new place, even with other fields', () => {
  const R = b.element('r', {
    open: b.children('open', { id: b.attribute('id'), due: b.optional(b.attribute('due')) }),
    closed: b.optional(b.child('closed', { id: b.attribute('id') })),
  });
  const doc = parseXml('<r><open id="1" due="now" x="y"/></r>');
  R.update(doc, { open: [], closed: R.unmarshal(doc).open[0] });
  expect(doc.asXML()).toBe('<r><closed id="1" x="y"/></r>');
});

test('strings move between lists of one field', () => {
  const R = b.element('r', { lists: b.children('l', { items: b.children('i') }) });
  const text = updated(R, '<r><l><i x="1">a</i><i>b</i></l><l><i>c</i></l></r>', ({ lists }) => {
    lists[1].items.push(lists[0].items.shift());
  });
  expect(text).toBe('<r><l><i>b</i></l><l><i>c</i><i x="1">a</i></l></r>');
});

test('a parent and its child can change places', () => {
  const Node = b.element('n', { inner: b.children(b.lazy(() => Node)) });
  const text = updated(Node, '<n><n x="parent"><n x="child"/></n></n>', (root) => {
    const parent = root.inner.pop();
    root.inner.push(parent.inner.pop());
    root.inner[0].inner.push(parent);
  });
  expect(text.replace('></n></n></n>', '/></n></n>')).toBe('<n><n x="child"><n x="parent"/></n></n>');
});

test('with a key, a copy is matched by that alone', () => {
  const doc = parseXml('<board><todo><task id="1" title="a" x="1"/><task id="2" title="b" x="2"/></todo></board>');
  Keyed.update(doc, {
    todo: [
      { id: 3, title: 'a' },
      { id: 1, title: 'b' },
    ],
    done: [{ id: 2, title: 'c' }],
  });
  expect(doc.asXML()).toBe(
    '<board><todo><task id="3" title="a"/><task id="1" title="b" x="1"/></todo><done><task id="2" title="c" x="2"/></done></board>',
  );
});

test('whatever moves between lists and levels, each element keeps what is not declared, and no other gets it', () => {
  const Inner = b.lazy(() => Item);
  const Item = b.element('item', {
    id: b.attribute('id', b.integer),
    n: b.attribute('n', b.integer),
    left: b.wrapped('left', b.children(Inner)),
    right: b.children('other', Inner),
  });
  const all = (top) => [top, ...[...top.left, ...top.right].flatMap(all)];
  const step = fc.record({
    action: fc.constantFrom('move', 'move', 'move', 'swap', 'edit', 'add', 'remove'),
    from: fc.nat(),
    to: fc.nat(),
    at: fc.nat(3),
  });
  const spell = (tag, id, inner = '') => `<!--${id}--><${tag} id="${id}" n="0" x="${id}"><y>${id}</y>${inner}</${tag}>`;
  const left = (...ids) => `<left>${ids.map((id) => spell('item', id)).join('')}</left>`;
  const start = spell('item', 0, left(1, 2, 3) + spell('other', 4, left(5, 6)) + spell('other', 7));
  fc.assert(
    fc.property(fc.array(step, { minLength: 1, maxLength: 6 }), (steps) => {
      const doc = parseXml(start);
      const top = Item.unmarshal(doc);
      const listAt = (index) => {
        const lists = all(top).flatMap((owner) => [owner.left, owner.right]);
        return lists[index % lists.length];
      };
      for (const [count, { action, from, to, at }] of steps.entries()) {
        const list = listAt(from);
        if (action === 'add') list.splice(at, 0, { id: 100 + count, n: 1, left: [], right: [] });
        else if (action === 'edit') for (const each of list) each.n++;
        else if (action === 'swap') for (const each of list) [each.left, each.right] = [each.right, each.left];
        else {
          const taken = list.splice(at % Math.max(list.length, 1), 1);
          if (action === 'move') listAt(to).splice(at, 0, ...taken);
        }
      }
      Item.update(doc, top);
      const saved = parseXml(doc.asXML());
      expect(Item.unmarshal(saved)).toEqual(top);
      for (const element of saved.selectElements('//*[@id < 100]')) {
        const id = element.getAttributeValue('id');
        expect([element.getAttributeValue('x'), element.getChildText('y')]).toEqual([id, id]);
        expect(element.selectString('preceding-sibling::node()[1]')).toBe(id);
      }
    }),
    runs(150),
  );
});
