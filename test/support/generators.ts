import fc from 'fast-check';

/** Set PROPERTY_RUNS and PROPERTY_SEED for a longer or another search. */
export const runs = (numRuns) => ({
  seed: Number(process.env.PROPERTY_SEED ?? 20260101),
  numRuns: numRuns * Number(process.env.PROPERTY_RUNS ?? 1),
});

const pick = fc.constantFrom;
const joined = (parts, maxLength) => fc.array(parts, { maxLength }).map((list) => list.join(''));

const DOCTYPE = `<!DOCTYPE r [
  <!ENTITY word "w&#246;rd">
  <!ENTITY mark "<b k='1'>in &word;</b><!--e-->">
  <!ATTLIST c kind CDATA "plain" list NMTOKENS #IMPLIED>
]>`;

const text = (hasDtd) =>
  joined(
    pick(
      'a',
      'b c',
      ' ',
      '\n',
      '\r\n',
      '\r',
      '>',
      ']',
      'é',
      '😀',
      '&amp;',
      '&lt;',
      '&#13;',
      '&#x41;',
      '"',
      "'",
      ...(hasDtd ? ['&word;', '&mark;'] : []),
    ),
    4,
  ).filter((value) => !value.includes(']]>'));

const attributeValue = (hasDtd) =>
  joined(
    pick('1', '2', 'x y', ' ', '\t', '\r\n', '>', 'é', '&amp;', '&#10;', '&quot;', ...(hasDtd ? ['&word;'] : [])),
    2,
  );

const attributes = (hasDtd) =>
  fc
    .tuple(
      fc.uniqueArray(
        fc.tuple(
          pick('k', 'id', 'p:k', 'list', '__proto__'),
          pick(' ', ' ', '\n    ', '\t'),
          pick('=', '=', ' = '),
          pick('"', "'"),
          attributeValue(hasDtd),
        ),
        { selector: ([name]) => name, maxLength: 3 },
      ),
      pick('', '', '', '', '', '', ' xmlns="urn:d"', ' xmlns=""', ' xmlns:p="urn:other"', ' xml:space="preserve"'),
    )
    .map(
      ([list, extra]) =>
        list.map(([name, space, equals, quote, value]) => `${space}${name}${equals}${quote}${value}${quote}`).join('') +
        extra,
    );

const leaf = pick('<!--c-->', '<!-- two\r\nlines -->', '<?pi?>', '<?pi  data ?>');

function element(depth, hasDtd, newline, indent, name) {
  const child =
    depth === 0 ? leaf : fc.oneof(leaf, ...Array(3).fill(element(depth - 1, hasDtd, newline, `${indent}  `)));
  const line = pick(...Array(5).fill(newline), `${newline}${newline}`, ` ${newline}`);
  const lined = fc
    .tuple(
      fc.array(
        fc.tuple(fc.oneof({ weight: 9, arbitrary: line.map((end) => `${end}${indent}  `) }, pick('', ' ')), child),
        { maxLength: 4 },
      ),
      line,
    )
    .map(([lines, last]) => `${lines.flat().join('')}${last}${indent}`);
  const mixed = fc
    .array(fc.tuple(text(hasDtd), fc.oneof(child, pick('<![CDATA[x<y]]>', '<![CDATA[]]>'))), { maxLength: 3 })
    .chain((parts) => text(hasDtd).map((last) => parts.flat().join('') + last));
  const content = fc.oneof(lined, lined, lined, mixed, text(hasDtd), joined(child, 3), pick(null));
  return fc
    .tuple(name ? pick(name) : pick('a', 'a', 'b', 'c', 'p:a', 'ü'), attributes(hasDtd), pick('', '', ' '), content)
    .map(([tag, written, space, inner]) => {
      const own = name ? ` xmlns:p="urn:p"${written.replace(/ xmlns:p="[^"]*"/, '')}` : written;
      return inner === null ? `<${tag}${own}${space}/>` : `<${tag}${own}${space}>${inner}</${tag}${space}>`;
    });
}

const documentWith = (hasDtd, newline) =>
  fc
    .tuple(
      pick('', '<?xml version="1.0"?>', `<?xml version='1.0' encoding='utf-8' ?>${newline}`),
      pick('', `<!--top-->${newline}`, `${newline}<?pi x?>`),
      element(3, hasDtd, newline, '', 'r'),
      pick('', newline, `${newline}<!--end-->${newline}`),
    )
    .map(([declaration, top, root, end]) => declaration + top + (hasDtd ? DOCTYPE + newline : '') + root + end);

/** Well-formed documents in many spellings. */
export const documents = fc.oneof(documentWith(false, '\n'), documentWith(false, '\r\n'), documentWith(true, '\n'));

function listElement(depth, indent, tag = pick('a', 'a', 'b', 'c', 'p:a', 'q:a')) {
  const inner = `${indent}  `;
  const line = (to) => pick(...Array(6).fill(`\n${to}`), `\n\n${to}`, '', ' ');
  const comment = pick('<!--c-->');
  const child =
    depth === 0
      ? pick('<a/>', '<b>t</b>', '<p:a />', '<!--c-->')
      : fc.oneof(comment, ...Array(3).fill(listElement(depth - 1, inner)));
  const entry = fc.tuple(line(inner), child, pick('', '', ' <!--t-->', '<!--t-->')).map((parts) => parts.join(''));
  const extra = pick('', '', '', ' k="1"', " id='1'", ' xmlns:p="urn:q"', ' xmlns:q="urn:p"');
  return fc
    .tuple(tag, extra, joined(entry, 3), line(indent))
    .map(([name, more, content, last]) => `<${name}${more}>${content}${last}</${name}>`);
}

/** Lists that are dense with comments, blank lines and rebound prefixes. */
export const lists = listElement(2, '', pick('r')).map((xml) =>
  xml.replace(/^<r[^>]*>/, '<r xmlns:p="urn:p" xmlns:q="urn:q">'),
);

export const values = joined(
  pick('v', ' ', '\n', '\r', '\t', '&', '<', '>', ']]>', ']', '"', "'", 'é', '😀', '&word;', 'p:name'),
  4,
);

export const slips = fc.array(
  fc.tuple(fc.nat(), fc.nat(3), pick('', '<', '>', '&', '"', '/', ':', '\0', '-', ']]>', '%', '<!', '\ud800', ' ')),
  { minLength: 1, maxLength: 3 },
);

export const damage = (xml, changes) =>
  changes.reduce((damaged, [place, cut, insert]) => {
    const at = place % (damaged.length + 1);
    return damaged.slice(0, at) + insert + damaged.slice(at + cut);
  }, xml);

/** Documents with a few characters changed, most of them no longer well-formed. */
export const damagedDocuments = fc.tuple(documents, slips).map(([xml, changes]) => damage(xml, changes));
