import { LOOKAHEAD, type Scanner } from './scanner.js';

const HTML_NAME =
  /^(?:a|b|br|center|div|em|font|h[1-6r]|i|img|li|ol|p|pre|script|small|span|strong|table|td|th|tr|ul)$/i;
const HTML_TOKEN = /<script[ >].*?(?:<\/script>|$)|<(\/?)(\w+)(?: [^<>]*)?\/?>|[^<]+/isy;

/** How PHP's warnings and injected scripts start. */
const MESSAGE_START = /<(?:br|font|hr|script)[ />]|<b>(?:Warning|Notice|Deprecated|Strict Standards|\w+ error)<\/b>/iy;
/** How other messages start. A root element may start so too, so these need more evidence. */
const BLOCK_START = /<(?:center|div|p|pre)[ >]/iy;

const DECLARATION = /<\?xml[ \t\r\n]/y;
const DOCUMENT_START = /<(?:\?xml[ \t\r\n]|!DOCTYPE|[A-Za-z_])/y;

/**
 * Tells the HTML that servers print around a document from further root elements. Each method looks at the markup at
 * the scanner, and returns the end of the message there, or 0 if it is none.
 */
export class ServerMessages {
  /** The end of the last run of HTML that was no message, so that it is not read again from each of its tags. */
  private checkedTo = 0;

  constructor(private readonly scanner: Scanner) {}

  /** A well-formed document can start with the same tags, so the start of another document must follow. */
  before(followsText: boolean, hasMarkup: boolean): number {
    const { scanner } = this;
    const start = scanner.at;
    const isLikely = scanner.match(MESSAGE_START, start) !== null;
    if (!isLikely && (hasMarkup || !(followsText || scanner.match(BLOCK_START, start)))) return 0;
    scanner.require(start + 2 * LOOKAHEAD);
    const declaration = scanner.find('<?', start, start + LOOKAHEAD);
    // A declaration in a comment or a CDATA section is only quoted.
    if (declaration > start && scanner.match(DECLARATION, declaration) && scanner.find('<!', start, declaration) < 0) {
      return declaration;
    }
    return isLikely ? this.endOfHtml((end, depth) => depth <= 0 && scanner.match(DOCUMENT_START, end) !== null) : 0;
  }

  after(rootName: string): number {
    const { scanner } = this;
    const start = scanner.at;
    const isLikely = scanner.match(MESSAGE_START, start) !== null;
    // More HTML after a root of HTML is the rest of a fragment.
    if ((!isLikely && !scanner.match(BLOCK_START, start)) || HTML_NAME.test(rootName)) return 0;
    scanner.require(start + 2 * LOOKAHEAD);
    // If the root's end tag is still to come, the root ended too early and this is its content.
    if (scanner.find(`</${rootName}>`, start, start + LOOKAHEAD) >= 0) return 0;
    return this.endOfHtml((end) => isLikely || end === scanner.text.length);
  }

  /** Reads the run of text and HTML tags at the scanner. `depth` is the count of elements that it leaves open. */
  private endOfHtml(isMessage: (end: number, depth: number) => boolean): number {
    const { text, at: start, base } = this.scanner;
    if (base + start < this.checkedTo) return 0;
    const ahead = text.slice(start, start + LOOKAHEAD);
    let [length, depth] = [0, 0];
    for (HTML_TOKEN.lastIndex = 0; ; length = HTML_TOKEN.lastIndex) {
      const [token, slash, name] = HTML_TOKEN.exec(ahead) ?? [];
      if (!token || (name && !HTML_NAME.test(name))) break;
      if (name && !token.endsWith('/>')) depth += slash ? -1 : 1;
    }
    if (length > 0 && isMessage(start + length, depth)) return start + length;
    this.checkedTo = base + start + length;
    return 0;
  }
}
