// Each test checks one thing that dom/nodes/slimdom-internals.ts assumes. CONTRIBUTING.md has the steps for an upgrade.
import { readFileSync } from 'node:fs';
import * as slimdom from 'slimdom';
import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { listenToSlimdom } from '../../packages/core/src/dom/nodes/slimdom-internals.js';

const CHECKED_VERSION = '4.3.5';
const XML = '<!DOCTYPE r><r k="v">t<!--c--><![CDATA[d]]><?p i?><e/></r>';

test('slimdom is pinned to the version whose source was checked', () => {
  const manifest = (path) => JSON.parse(readFileSync(new URL(`../../${path}package.json`, import.meta.url), 'utf8'));
  const advice = 'follow "Upgrading slimdom" in CONTRIBUTING.md';
  expect(manifest('').dependencies.slimdom, advice).toBe(CHECKED_VERSION);
  expect(manifest('node_modules/slimdom/').version, advice).toBe(CHECKED_VERSION);
});

test("an exposed node has every field that slimdom's constructors set", () => {
  const nodesOf = (doc) => [
    doc,
    ...doc.childNodes,
    ...doc.documentElement.attributes,
    ...doc.documentElement.childNodes,
  ];
  const ours = nodesOf(parseXml(XML).dom);
  const theirs = nodesOf(slimdom.parseXmlDocument(XML));
  expect(ours).toHaveLength(9);
  for (const [index, node] of theirs.entries()) {
    expect(ours[index]).toBeInstanceOf(node.constructor);
    for (const [key, value] of Object.entries(node)) {
      const describe = (field) => (Object(field) === field ? 'an object' : field);
      expect(describe(ours[index][key]), `the field ${key} of ${node.nodeName}`).toBe(describe(value));
    }
  }
});

test("slimdom reports each change to the ancestors' observer lists, before any MutationObserver is called", () => {
  const root = slimdom.parseXmlDocument('<r><a>t</a><b/></r>').documentElement;
  const [a, b] = root.childNodes;
  const changes = [];
  listenToSlimdom(root, ({ kind, target, removed, added, next }) =>
    changes.push([kind, target.nodeName, removed.length, added.length, next?.nodeName]),
  );
  a.setAttribute('k', 'v');
  a.firstChild.data = 'u';
  root.removeChild(a);
  root.insertBefore(a, b);
  expect(changes).toEqual([
    ['tag', 'a', 0, 0, undefined],
    ['data', '#text', 0, 0, undefined],
    ['children', 'r', 1, 0, 'b'],
    ['children', 'r', 0, 1, 'b'],
  ]);
});

test('an insertion or a removal uses only the members of childNodes that a gap buffer has', () => {
  const root = slimdom.parseXmlDocument('<r><a/><b/></r>').documentElement;
  const [a, b] = root.childNodes;
  const used = new Set();
  const children = root.childNodes;
  root.childNodes = new Proxy(children, {
    get(_, key) {
      used.add(key);
      return children[key]?.bind?.(children) ?? children[key];
    },
  });
  root.insertBefore(root.removeChild(a), b);
  root.insertBefore(root.removeChild(a), null);
  expect([...used].sort()).toEqual(['indexOf', 'push', 'splice']);
});

test('slimdom finds the first and last element through the getters that are overridden for a wide parent', () => {
  const root = slimdom.parseXmlDocument('<r><a/><b/><c/></r>').documentElement;
  const [a, , c] = root.childNodes;
  Object.defineProperty(a, 'nextElementSibling', { value: c });
  root.removeChild(a);
  expect(root.firstElementChild).toBe(c);
});
