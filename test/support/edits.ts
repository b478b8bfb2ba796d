import fc from 'fast-check';
import { CData, Comment, Element, parseElement, parseXml, xml } from 'xmlwright';
import { values } from './generators.js';

const OTHER = `<!DOCTYPE o [<!ENTITY e "other"><!ATTLIST i d CDATA "given">]>
<o xmlns="urn:o" xmlns:p="urn:foreign">\r
\t<i p:k="&e;">\r
\t\t<p:j>&e;</p:j>\r
\t</i>\r
</o>`;

const uriOfP = (element) => element.getNamespacesInScope().p ?? 'urn:p';
const isInside = (element, outer) => element === outer || element.getAncestors().includes(outer);

/** Edits that keep to one element and its siblings, so that a stream can make them too. */
export const LOCAL_EDITS = {
  nothing() {},
  setText: (element, value) => element.setText(value),
  extendText: (element, value) => element.setText(element.getText() + value),
  addText: (element, value) => element.addText(value),
  addCData: (element, value) => element.addContent(new CData(value)),
  addComment: (element) => element.addComment('new'),
  addElement: (element, value) => element.addElement('n').addElement('p:m', uriOfP(element)).setAttribute('v', value),
  addInNamespace: (element) => element.addElement('n', 'urn:n').addElement('m'),
  addXml: (element) => element.addXml('\n <x>\n  <y a="1"/>\n </x>\n <z xml:lang="en">t</z>\n'),
  prepend: (element) => element.insertContent(0, new Element('first')),
  setAttribute: (element, value) => element.setAttribute('k', value),
  setPrefixed: (element, value) => element.setAttribute('p:k', value, uriOfP(element)),
  removeAttribute: (element) => element.removeAttribute('id'),
  rename: (element) => element.setName('renamed'),
  renameInto: (element) => element.setName('q:renamed', 'urn:q'),
  clear: (element) => element.clearContent(),
  sort: (element) => element.sortChildren((a, b) => b.getQualifiedName().localeCompare(a.getQualifiedName(), 'en')),
  removeContent: (element, value) => element.getContent().at(value.length)?.detach(),
  importForeign: (element) => element.addContent(parseXml(OTHER).requireElement('//i').detach()),
  addParsed: (element) => element.addContent(parseElement('<bare><in/></bare>')),
  detach: (element) => element.getParent() && element.detach(),
  after: (element) => element.getParent() && element.after(new Element('next'), new Element('then').addXml('<u/>')),
  before: (element) => element.before(new Comment('note')),
  duplicate: (element) => element.getParent() && element.after(element.clone()),
  replace: (element) => element.replaceWith(new Element('instead').addXml('<u/>')),
  unwrap: (element) => element.getParent() && element.unwrap(),
  duplicateBefore: (element) => element.getParent() && element.before(element.clone()),
  moveDown: (element) => element.getParent() && element.after(element.clone().setAttribute('k', 0)).detach(),
  replaceWithTwo: (element) => element.getParent() && element.replaceWith(element.clone(), new Element('second')),
  replaceWithWord: (element) => element.getParent() && element.replaceWith(xml`<w>word</w> `),
  replaceWithSpace: (element) => element.getParent() && element.replaceWith(xml` `),
  wrap(element) {
    const wrapper = new Element('wrapper');
    element.replaceWith(wrapper);
    wrapper.addContent(element);
  },
};

const EDITS = {
  ...LOCAL_EDITS,
  move: (element, _, other) => element.getParent() && !isInside(other, element) && other.addContent(element.detach()),
  copy: (element, _, other) => other.insertContent(0, element.clone()),
  dropDoctype: (element) => element.getDocument().setDocType(null),
};

const DOM_EDITS = {
  domText(element, value) {
    element.dom.textContent = value;
  },
  domAttribute: (element, value) => element.dom.setAttribute('k', value),
  domAttributeNS: (element, value) => element.dom.setAttributeNS('urn:loose', 'loose', value),
  domAppend: ({ dom }) => dom.appendChild(dom.ownerDocument.createElementNS('urn:dom', 'made')),
  domMove: (element, _, other) =>
    element.getParent() && !isInside(other, element) && other.dom.appendChild(element.dom),
};

const scriptOf = (edits) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(), values, fc.nat()), {
    minLength: 1,
    maxLength: 6,
  });

export const scripts = scriptOf(EDITS);
export const scriptsWithDom = scriptOf({ ...EDITS, ...DOM_EDITS });

export function runStep(doc, [name, place, value, otherPlace], xpath = '//*') {
  const elements = doc.selectElements(xpath);
  if (elements.length === 0) return;
  (EDITS[name] ?? DOM_EDITS[name])(elements[place % elements.length], value, elements[otherPlace % elements.length]);
}
