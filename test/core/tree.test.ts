import { inspect } from 'node:util';
import fc from 'fast-check';
import * as slimdom from 'slimdom';
import { describe, expect, test } from 'vitest';
import {
  Comment,
  createDocument,
  DocType,
  Document,
  Element,
  Node,
  ProcessingInstruction,
  parseElement,
  parseXml,
  Text,
  wrap,
  XmlTreeError,
  XPathError,
} from 'xmlwright';
import { errorOf } from '../support/helpers.js';

const names = (elements) => [...elements].map((element) => element.getQualifiedName());

describe('reading', () => {
  const root = parseXml(
    '<r a="1" n=" 2.5 " b="Yes">\n <x> one <![CDATA[&]]><y>deep</y>\t two\u00a0</x><!--c--><x/><z/></r>',
  ).getRootElement();
  const x = root.requireChild('x');

  test('children', () => {
    expect(root.element('x')).toBe(x);
    expect(names(root.elements())).toEqual(['x', 'x', 'z']);
    expect(names(root.elementIterator('x'))).toEqual(['x', 'x']);
    expect([root.getChild('no'), root.elementText('no'), root.getChildTextTrim('no'), root.attribute('no')]).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect(root.getContent().map(({ kind }) => kind)).toEqual(['text', 'element', 'comment', 'element', 'element']);
    expect([root.indexOf(x), x.indexOf(root)]).toEqual([1, -1]);
    expect(names(x.requireChild('y').getAncestors())).toEqual(['x', 'r']);
    expect([root.isRootElement(), x.isRootElement(), root.getParent()]).toEqual([true, false, null]);
  });

  test('text', () => {
    expect(x.getText()).toBe(' one &\t two\u00a0');
    expect(root.getChildTextTrim('x')).toBe('one &\t two\u00a0');
    expect(x.getTextNormalize()).toBe('one & two\u00a0');
    expect(x.getValue()).toBe(' one &deep\t two\u00a0');
    expect([x.getContent()[0].getText(), x.getContent()[0].getValue()]).toEqual([' one ', ' one &']);
  });

  test('attributes', () => {
    expect(names(root.attributes())).toEqual(['a', 'n', 'b']);
    expect([
      root.attributeValue('a'),
      root.attribute('n').getNumberValue(),
      root.attribute('b').getBooleanValue(),
    ]).toEqual(['1', 2.5, true]);
    expect(errorOf(() => root.attribute('b').getNumberValue()).message).toBe('/r/@b is "Yes", not a number');
    expect(errorOf(() => root.attribute('n').getBooleanValue())).toBeInstanceOf(XmlTreeError);
    expect(root.attribute('a').getParent()).toBe(root);
  });

  test('places', () => {
    expect([x.getLocation(), root.attribute('n').getLocation()]).toEqual([
      { line: 2, column: 2 },
      { line: 1, column: 10 },
    ]);
    expect([new Element('a').getLocation(), new Element('a').addXml('<b/>').requireChild('b').getLocation()]).toEqual([
      null,
      null,
    ]);
    expect(parseXml('<a>\r\n\r<b/></a>').requireElement('//b').getLocation()).toEqual({ line: 3, column: 1 });
    expect(x.requireChild('y').getUniquePath()).toBe('/r/x[1]/y');
  });

  test('nodes are Nodes, and print as XML', () => {
    expect(x).toBeInstanceOf(Node);
    expect(inspect(x.requireChild('y'))).toBe('element <y>deep</y>');
  });

  test('names of JavaScript are ordinary names', () => {
    const element = parseElement('<__proto__ xmlns:__proto__="urn:a" constructor="1"><toString/></__proto__>');
    expect([
      element.attributeValue('constructor'),
      element.attributeValue('toString'),
      element.getChild('valueOf'),
    ]).toEqual(['1', null, null]);
    expect(Object.entries(element.getNamespacesInScope())).toEqual([['__proto__', 'urn:a']]);
    expect(errorOf(() => parseXml('<r>&constructor;</r>', { entities: {} })).code).toBe('UNDECLARED_ENTITY');
  });
});

describe('a miss says what is there', () => {
  const doc = parseXml('<project><build><plugins/><resources/></build><t id="01"/><t id="02"/></project>');

  test.each([
    [
      () => doc.requireElement('//build').requireChild('plugin'),
      '/project/build has no child <plugin>; its children are <plugins>, <resources>',
    ],
    [
      () => doc.requireElement('/project/build/plugin/x'),
      '/project/build matches /project/build, and its children are <plugins>, <resources>',
    ],
    [
      () => doc.requireElement("//t[@id='1']"),
      `no element matches //t[@id='1']; //t matches 2 nodes, where @id is "01", "02"`,
    ],
    [() => doc.requireElement('/pom'), 'the root element is <project>'],
    [() => doc.requireElement('//u'), 'the elements are <project>, <build>, <plugins>, <resources>, <t>'],
  ])('%#', (action, message) => {
    expect(errorOf(action)).toMatchObject({ code: 'NOT_FOUND', message: expect.stringContaining(message) });
  });

  test.each([
    [
      "/project/x | //t[@id='a|b']",
      `; for /project/x, /project matches /project, and its children are <build>, <t>; for //t[@id='a|b'], //t matches 2 nodes, where @id is "01", "02"`,
    ],
    [
      'pom union project/t/x',
      '; for pom, the root element is <project>; for project/t/x, project/t matches 2 nodes, and they have no child elements',
    ],
    ['(//t | //plugins)/x', '; (//t | //plugins) matches 3 nodes, and they have no child elements'],
    ['//t except //t[@id]', ''],
    ['for $t in //t return $t/x', ''],
  ])('the hint for %s takes one branch at a time', (xpath, hint) => {
    expect(errorOf(() => doc.requireElement(xpath)).message).toBe(`no element matches ${xpath}${hint}`);
  });

  test('selectElements refuses other nodes', () => {
    expect(errorOf(() => doc.selectElements('//@id'))).toBeInstanceOf(XPathError);
  });
});

describe('writing', () => {
  test('setters take strings, numbers, bigints and booleans', () => {
    const element = new Element('e')
      .addAttribute('a', 1)
      .addAttribute('b', 2n)
      .addAttribute('c', false)
      .addAttribute('b', null);
    element
      .addText(0)
      .addCDATA('<')
      .addComment('c')
      .addProcessingInstruction('p', 'd')
      .addContent('t', [new Text('u'), 5]);
    expect(element.asXML()).toBe('<e a="1" c="false">0<![CDATA[<]]><!--c--><?p d?>tu5</e>');
  });

  test('makeElement finds or creates', () => {
    const root = parseElement('<r><a/></r>');
    expect(root.makeElement('a/b/c')).toBe(root.makeElement('a/b/c'));
    expect(root.asXML()).toBe('<r><a><b><c/></b></a></r>');
  });

  test('removal says whether it found anything', () => {
    const root = parseElement('<r k="1" l="2"><a/><a/><a/><b/>x<![CDATA[y]]></r>');
    expect([root.removeChild('a'), root.removeChildren('a'), root.removeChildren('a')]).toEqual([true, true, false]);
    expect([root.removeAttribute('k'), root.removeAttribute('k'), root.remove(new Text('x'))]).toEqual([
      true,
      false,
      false,
    ]);
    expect([root.remove(root.requireChild('b')), root.removeAll('@l | text()')]).toEqual([true, 2]);
    expect(root.asXML()).toBe('<r></r>');
  });

  test('iterators survive removal', () => {
    const root = parseElement('<r><a/><b/><c/><d/></r>');
    const seen = [];
    for (const child of root.elementIterator()) {
      seen.push(child.detach().getName());
      root.removeChild('c');
    }
    expect(seen).toEqual(['a', 'b', 'd']);
  });

  test('sorting is stable and leaves other content in place', () => {
    const root = parseElement('<r><b n="1"/>x<a/><!--c--><b n="2"/><a/></r>');
    expect(root.sortChildren().asXML()).toBe('<r><a/>x<a/><!--c--><b n="1"/><b n="2"/></r>');
  });

  test('a clone is independent', () => {
    const doc = parseXml('<r><a k="1"><b/></a></r>');
    const copy = doc.requireElement('//a').clone();
    copy.setAttribute('k', 2).requireChild('b').setText('x');
    expect([copy.getDocument(), copy.asXML(), doc.asXML()]).toEqual([
      null,
      '<a k="2"><b>x</b></a>',
      '<r><a k="1"><b/></a></r>',
    ]);
  });

  test('a processing instruction has a target, and its data as text', () => {
    const instruction = parseXml('<?style  a="b"?><r/>').selectSingleNode('/processing-instruction()');
    expect([instruction.getTarget(), instruction.getText()]).toEqual(['style', 'a="b"']);
  });

  test('a document takes a root, a DOCTYPE and siblings', () => {
    const doc = new Document(new Element('html')).setDocType(new DocType('html', '-//X//EN', 'x.dtd'));
    doc.getRootElement().before(new ProcessingInstruction('style', 'a="b"'));
    expect(doc.asXML({ declaration: false })).toBe('<!DOCTYPE html PUBLIC "-//X//EN" "x.dtd"><?style a="b"?><html/>');
    expect([doc.getDocType().getPublicId(), doc.hasRootElement(), createDocument().hasRootElement()]).toEqual([
      '-//X//EN',
      true,
      false,
    ]);
    expect(errorOf(() => createDocument().getRootElement()).code).toBe('NO_ROOT');
  });

  test.each([
    ['HAS_PARENT', /detach\(\).*clone\(\)/, (a, b) => a.addContent(new Comment('c'), b)],
    ['HAS_PARENT', /twice/, (a) => a.addContent(...Array(2).fill(new Element('n')))],
    ['INVALID_NAME', /"1 2" is not a valid element name/, (a) => a.makeElement('x/1 2')],
    ['INVALID_NAME', /attribute name/, (a) => a.setAttribute('a="1" b', 2)],
    ['INVALID_VALUE', /undefined; pass null/, (a) => a.setAttribute('k', undefined)],
    ['INVALID_VALUE', /not null/, (a) => a.setText(null)],
    ['INVALID_VALUE', /not an object/, (a) => a.addContent('text', {})],
    ['INVALID_VALUE', /use detach/, (a) => a.remove()],
    ['INVALID_CHARACTER', /U\+D800/, (a) => a.setAttribute('k', '\ud800')],
    ['INVALID_COMMENT', /--/, (a) => a.addComment('a--b')],
    ['INVALID_INSTRUCTION', /\?>/, (a) => a.addProcessingInstruction('p', '?>')],
    ['INVALID_INDEX', /from 0 to 0, not 1/, (a) => a.insertContent(1, 'x')],
    ['MISMATCHED_TAG', /<\/y>/, (a) => a.addXml('<ok/><x></y>')],
    ['UNKNOWN_PREFIX', /addNamespace\('p', uri\)/, (a) => a.addElement('p:x')],
    ['MULTIPLE_ROOTS', /setRootElement/, (a) => a.getParent().after(new Element('n'))],
    ['INVALID_CONTENT', /outside the root/, (a) => a.getParent().replaceWith('text')],
  ])('%s %s, and nothing changes', (code, message, action) => {
    const doc = parseXml('<r><a/><b/></r>');
    const error = errorOf(() => action(...doc.getRootElement().getChildren()));
    expect([error.code, error.message]).toEqual([code, expect.stringMatching(message)]);
    expect(doc.asXML()).toBe('<r><a/><b/></r>');
  });

  test('a cycle is refused', () => {
    const outer = parseElement('<a><b/></a>');
    expect(errorOf(() => outer.requireChild('b').addContent(outer)).message).toMatch(
      /inside itself; detach\(\).*clone\(\)/,
    );
    expect(errorOf(() => outer.addContent(outer)).code).toBe('CYCLE');
  });
});

describe('the DOM underneath', () => {
  test('is slimdom, whole, with one wrapper for each node', () => {
    const doc = parseXml('<!DOCTYPE r><r><a k="1"/>t<b/></r>');
    const b = doc.requireElement('//b');
    b.before(new Element('n'));
    const { dom } = b;
    expect(dom).toBeInstanceOf(slimdom.Element);
    expect(wrap(dom)).toBe(b);
    expect(wrap(dom.ownerDocument)).toBe(doc);
    expect(dom.parentNode.childNodes.map(({ nodeName }) => nodeName)).toEqual(['a', '#text', 'n', 'b']);
    expect([dom.parentNode.childElementCount, dom.parentNode.lastElementChild === dom]).toEqual([3, true]);
    expect(slimdom.serializeToWellFormedString(doc.dom.cloneNode(true))).toBe('<!DOCTYPE r><r><a k="1"/>t<n/><b/></r>');
  });

  test('wrap takes a tree that slimdom parsed', () => {
    const doc = wrap(slimdom.parseXmlDocument('<r xmlns="urn:a"><a>1</a></r>'));
    doc.requireElement('/r/a').setText(2).after(new Element('b'));
    expect(doc.asXML({ declaration: false })).toBe('<r xmlns="urn:a"><a>2</a><b/></r>');
    expect(errorOf(() => wrap({})).code).toBe('INVALID_VALUE');
  });

  test('observers, ranges and live lists follow fluent edits', () => {
    const root = parseXml('<r><c/><x/><b>text</b><x/><a/></r>').getRootElement();
    const { childNodes } = root.dom;
    const observer = new slimdom.MutationObserver(() => {});
    observer.observe(root.dom, { childList: true, attributes: true, characterData: true, subtree: true });
    const range = new slimdom.Range();
    range.selectNode(root.requireChild('b').dom);
    root.removeChildren('x');
    expect([range.startOffset, range.endOffset]).toEqual([1, 2]);
    root.requireChild('b').setText('new').setAttribute('k', 1).before(new Element('n').addXml('<m/>'));
    expect(observer.takeRecords().map(({ type }) => type)).toEqual([
      'childList',
      'childList',
      'characterData',
      'attributes',
      'childList',
    ]);
    expect(range.toString()).toBe('new');
    root.sortChildren();
    expect(childNodes.map(({ nodeName }) => nodeName)).toEqual(['a', 'b', 'c', 'n']);
    expect(root.dom.lastElementChild.firstElementChild.ownerDocument).toBe(root.dom.ownerDocument);
  });

  test('edits of a wide parent, fluent and direct, leave its childNodes and ranges as slimdom alone would', () => {
    const xml = `<r>${Array.from({ length: 1100 }, (_, n) => `<a${n}/>`).join('')}</r>`;
    const kinds = fc.constantFrom('remove', 'insert', 'append', 'look');
    const steps = fc.array(
      fc.tuple(kinds, fc.oneof(fc.nat(3), fc.integer({ min: -3, max: -1 }), fc.nat(1000)), fc.boolean()),
      { size: 'medium' },
    );
    const outcome = (dom, edits, allowsFluent) => {
      const { childNodes } = dom;
      const range = new slimdom.Range();
      range.setStart(dom, 2);
      range.setEnd(dom, 1098);
      const seen = edits.map(([kind, index, isFluent], n) => {
        if (kind === 'look') return [childNodes.length, childNodes.at(index).nodeName];
        const child = dom.children.at(index);
        const target = allowsFluent && isFluent ? wrap(child) : null;
        const added = target ? new Element(`n${n}`) : slimdom.document.createElement(`n${n}`);
        if (kind === 'remove') target ? target.detach() : child.remove();
        else if (kind === 'insert') (target ?? child).before(added);
        else target ? wrap(dom).addContent(added) : dom.append(added);
        return [range.startOffset, range.endOffset];
      });
      return [seen, Array.isArray(childNodes), childNodes.map(({ nodeName }) => nodeName).join()];
    };
    const property = fc.property(steps, (edits) => {
      const plain = slimdom.parseXmlDocument(xml).documentElement;
      expect(outcome(parseElement(xml).dom, edits, true)).toEqual(outcome(plain, edits, false));
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test('the first and last element of a wide parent stay right among long runs of other nodes', () => {
    const xml = `<r>${`${'<!---->x'.repeat(150)}<a/>`.repeat(4)}x</r>`;
    const place = fc.oneof(fc.nat(1200), fc.constantFrom(0, -1));
    const property = fc.property(fc.array(fc.tuple(fc.constantFrom('detach', 'before', 'after'), place)), (edits) => {
      const { dom } = parseElement(xml);
      const elements = () => dom.childNodes.filter(({ nodeType }) => nodeType === 1);
      for (const [edit, index] of edits) {
        if (edit !== 'detach') wrap(dom.childNodes.at(index % dom.childNodes.length))[edit](new Element('b'));
        else if (dom.childElementCount > 0) wrap(elements().at(index % dom.childElementCount)).detach();
        const left = elements();
        expect(dom.firstElementChild).toBe(left[0] ?? null);
        expect(dom.lastElementChild).toBe(left.at(-1) ?? null);
        for (const [n, element] of left.entries()) {
          expect(element.previousElementSibling).toBe(left[n - 1] ?? null);
          expect(element.nextSibling?.previousElementSibling ?? element).toBe(element);
          expect(element.nextElementSibling).toBe(left[n + 1] ?? null);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([
    ['removeChildren', (root) => root.removeChildren('a')],
    ['sortChildren', (root) => root.sortChildren((x, y) => y.getText() - x.getText())],
    ['a loop of detach', (root) => root.getChildren().map((child) => child.detach())],
    [
      'a backward loop of detach',
      (root) =>
        root
          .getChildren()
          .toReversed()
          .map((child) => child.detach()),
    ],
  ])('%s does not walk the indentation that removed elements leave', (_, edit) => {
    const count = 600;
    const root = parseElement(`<r>${Array.from({ length: count }, (_, n) => `\n  <a>${n}</a>`).join('')}\n</r>`);
    let visits = 0;
    for (const text of root.dom.childNodes.filter(({ nodeType }) => nodeType === 3)) {
      Object.defineProperty(text, 'nodeType', {
        get() {
          visits++;
          return 3;
        },
      });
    }
    edit(root);
    expect(visits).toBeLessThan(count * 30);
  });

  test('bulk edits leave ranges as slimdom alone would', () => {
    const rangesAfter = (edit) => {
      const root = parseElement('<r><c/><x/><b/><x/><x/><a/><d/></r>');
      const ranges = root.dom.childNodes.map((_, offset) => {
        const range = new slimdom.Range();
        range.setStart(root.dom, offset);
        return range;
      });
      edit(root, root.dom.children);
      return [root.dom.outerHTML, root.dom.childElementCount, ranges.map(({ startOffset }) => startOffset)];
    };
    const bulk = (root) => root.removeAll('x') && root.sortChildren();
    const oneByOne = ({ dom }, [c, x1, b, x2, x3, a, d]) => {
      for (const child of [x3, x2, x1, a, c]) child.remove();
      dom.insertBefore(a, b);
      dom.insertBefore(c, d);
    };
    expect(rangesAfter(bulk)).toEqual(rangesAfter(oneByOne));
  });

  test('no walk recurses over depth', () => {
    const xml = `${'<a>'.repeat(15_000)}x${'</a>'.repeat(15_000)}`;
    const doc = parseXml(xml);
    const deepest = doc.requireElement('//a[not(a)]').setText('y');
    expect(deepest.getUniquePath()).toHaveLength(30_000);
    expect(doc.clone().asXML({ layout: 'compact' })).toBe(xml.replace('x', 'y'));
    const other = parseXml('<r/>');
    expect(other.dom.documentElement.nodeName).toBe('r');
    other.getRootElement().addContent(doc.getRootElement().detach());
    expect([other.getValue(), other.getDescendants().length]).toEqual(['y', 15_002]);
  });
});

test('a subclass may have members of any name that the public API does not use', () => {
  const unexpected = () => {
    throw new Error('the library used a member of the subclass');
  };
  const own = { host: 'example', select: unexpected, wrap: unexpected, child: unexpected, setOnly: unexpected };
  const root = Object.assign(new (class extends Element {})('r'), own);
  const doc = Object.assign(new (class extends Document {})(), own);
  doc.setRootElement(root).makeElement('r/a').addText('t');
  expect(root.selectNodes('a/text()').map(String)).toEqual(['t']);
  expect(root.getDocument().getRootElement()).toBe(root);
});

test('the hint for a union in brackets explains each branch', () => {
  const { message } = errorOf(() => parseXml('<a><b><c/></b></a>').requireElement('(/a/b/x | /a/y)[1]'));
  expect(message).toContain('; for /a/b/x, /a/b matches /a/b, and its children are <c>; for /a/y, /a matches /a');
});
