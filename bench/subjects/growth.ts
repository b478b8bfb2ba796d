import { readFileSync } from 'node:fs';
import { compareXml, type Document, Element, parseXml, type XPath, type XPathOptions, xml, xpath } from 'xmlwright';
import { argument, chosen, reportTimed } from './report.js';

type Work = (doc: Document) => unknown;

const original = readFileSync(argument(1), 'utf8');
const ids = Array.from(original.matchAll(/tutId="(\d+)"/g), ([, id]) => id as string);

const each =
  (edit: (tutorial: Element, root: Element, index: number) => unknown): Work =>
  (doc) => {
    const root = doc.getRootElement();
    for (const [index, tutorial] of root.getChildren().entries()) edit(tutorial, root, index);
  };
const title = (tutorial: Element): string => tutorial.getChildText('title') ?? '';
const titleFor = (id: string): string => `Tutorial number ${Number(id)}`;
const check = (tutorial: Element): unknown => tutorial.setAttribute('checked', 'yes');

const lookUpEach =
  (query: (id: string) => [string | XPath, XPathOptions?], edit = check): Work =>
  (doc) => {
    for (const id of ids) edit(doc.requireElement(...query(id)));
  };
const byId = (id: string): [string, XPathOptions] => ['//*[@tutId = $id]', { variables: { id } }];

const throughMap =
  (keyOf: (tutorial: Element) => string | null, keyFor: (id: string) => string): Work =>
  (doc) => {
    const map = new Map(doc.selectElements('/*/*').map((tutorial) => [keyOf(tutorial), tutorial]));
    for (const id of ids) check(map.get(keyFor(id)) as Element);
  };

const work = chosen<Work>({
  'one edit': (doc) => check(doc.requireElement('//tutorial[last()]')),
  'XPath 1.0': (doc) => doc.selectNodes("//tutorial[contains(title, '1')]/@type | //pages"),
  'XPath 3.1': (doc) => doc.selectNodes("//tutorial[matches(title, '1')]/@type | //pages"),
  'a join in 1.0': (doc) => doc.selectNodes('//tutorial[pages = //tutorial/@tutId]'),
  'max() in a predicate': (doc) => doc.selectNodes('//tutorial[pages = max(//pages)]'),
  'a join with let': (doc) => doc.selectNodes('let $i := //tutorial/@tutId return //tutorial[pages = $i]'),
  'a step by position in a loop': (doc) => doc.evaluate('for $i in 1 to count(/*/*) return /*/tutorial[$i]/@tutId'),
  'node order in a predicate': (doc) => doc.evaluate('let $first := /*/*[1] return //tutorial[. >> $first]'),
  'subsequence() in a loop': (doc) =>
    doc.evaluate('let $all := /*/* return for $i in 1 to count($all) return subsequence($all, $i, 1)'),
  'map:put() in fold-left()': (doc) =>
    doc.evaluate('map:size(fold-left(/*/*, map{}, function($map, $each) { map:put($map, $each/@tutId, $each) }))'),
  'array:append() in fold-left()': (doc) => doc.evaluate('array:size(fold-left(/*/*, [], array:append#2))'),
  'edits between queries': each((tutorial) => tutorial.addElement('note').selectNodes('../title | ../note')),

  'a Map by attribute': throughMap((tutorial) => tutorial.getAttributeValue('tutId'), String),
  'lookups by attribute, with a variable': lookUpEach(byId),
  'lookups by attribute, with the template': lookUpEach((id) => [xpath`//*[@tutId = ${id}]`]),
  'lookups by attribute, with new literals': lookUpEach((id) => [`//*[@tutId = '${id}']`]),
  'a Map by child': throughMap(title, titleFor),
  'lookups by child, with a variable': lookUpEach((id) => [
    '/tutorials/tutorial[title = $title]',
    { variables: { title: titleFor(id) } },
  ]),
  'lookups by child, with new literals': lookUpEach((id) => [`/tutorials/tutorial[title = '${titleFor(id)}']`]),
  'lookups that change the key': lookUpEach(byId, (tutorial) => tutorial.setAttribute('tutId', 'done')),
  'lookups that remove': lookUpEach(byId, (tutorial) => tutorial.detach()),

  'getUniquePath of each': each((tutorial) => tutorial.getUniquePath()),
  'indexOf of each': each((tutorial, root) => root.indexOf(tutorial)),
  'a loop of removeChild': each((_, root) => root.removeChild('tutorial')),
  'a loop of detach with comments': each((tutorial) => tutorial.detach({ withComments: true })),
  'getPreviousElement, then detach': each((tutorial) => [tutorial.getPreviousElement(), tutorial.detach()]),
  'makeElement with sortedBy': each((_, root, index) =>
    root.makeElement(xpath`row[@r = ${-index}]`, { sortedBy: '@r' }),
  ),
  'a fragment after each': each((tutorial, _, index) => tutorial.after(xml`<next n="${index}"/>`)),
  'compareXml with an edited copy': (doc) => compareXml(doc, original.replace('<title>', '<title>New ')),
  'a prefix declared below each': each((tutorial) => tutorial.selectString('p:pages')),
  'asXML of each, on one line': each((tutorial) => tutorial.asXML()),
  'removal between blank lines': each((tutorial) => tutorial.detach()),
  'a child with attributes for each': each((tutorial, _, index) =>
    tutorial.addElement('note').setAttribute('n', index).setAttribute('by', 'editor'),
  ),
  'new siblings with distinct names': each((_, root, index) => root.addElement(`extra${index}`)),

  removeAll: (doc) => doc.removeAll('/*/*[position() mod 2 = 0]'),
  removeChildren: (doc) => doc.getRootElement().removeChildren('tutorial'),
  sortChildren: (doc) => doc.getRootElement().sortChildren((a, b) => (title(a) < title(b) ? 1 : -1)),
  'a loop of detach': each((tutorial) => tutorial.detach()),
  'a loop of after': each((tutorial) => tutorial.after(new Element('next'))),
});

/** The work that needs the tutorials written another way. */
const RESPELLINGS: Record<string, (text: string) => string> = {
  'a prefix declared below each': (text) =>
    text.replaceAll('<pages>', '<p:pages xmlns:p="urn:p">').replaceAll('</pages>', '</p:pages>'),
  'asXML of each, on one line': (text) => text.replace(/\n */g, ''),
  'removal between blank lines': (text) => text.replaceAll('</tutorial>\n', '</tutorial>\n\n'),
};

const bytes = Buffer.from(RESPELLINGS[argument(0)]?.(original) ?? original);
await reportTimed(() => {
  const doc = parseXml(bytes);
  if (argument(2) === 'exposed') doc.dom;
  work(doc);
  return doc.toBytes().length;
}, 3);
