import { Document, Element, XmlError } from 'xmlwright';
import { encodingFor } from 'xmlwright/internal';
import { XsltError } from '../errors.js';
import { type Modules, moduleName } from './modules.js';

const SAXON_ENCODINGS = /^(?:UTF-8|UTF-16|ISO-8859-1|US-ASCII)$/i;
const DECLARED = /(?<=^\ufeff?<\?xml [^>]*encoding=")UTF-8/;
const IN_META = /(?<=<meta http-equiv="Content-Type" content="[^"]*charset=)UTF-8/;
const HTML_START = /^\ufeff?\s*(?:<!DOCTYPE html[^>]*>\s*)?<html[\s>]/i;

/** The tokens of a result. The groups are a CDATA section, a tag and text; the other tokens cannot hold a reference. */
const XML_TOKENS =
  /<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^>]*>|(<!\[CDATA\[.*?\]\]>)|(<(?:[^>"']|"[^"]*"|'[^']*')*>)|([^<]+)/gs;
const HTML_TOKENS = new RegExp(`(?<=<(?:script|style)\\b[^>]*>).*?(?=</(?:script|style)>)|${XML_TOKENS.source}`, 'gsi');

/** An attribute of the unnamed `xsl:output`, from the declaration of the highest precedence that has it. */
export function outputProperty(modules: Modules, name: string): string | undefined {
  return modules
    .declarations('output')
    .filter((output) => output.getAttributeValue('name') === null && output.getAttributeValue('use-when') === null)
    .map((output) => output.getAttributeValue(name)?.trim())
    .find(Boolean);
}

/** The encoding that a result names in its XML declaration, or in the `meta` element that saxon-js adds to HTML. */
export function declaredEncoding(result: string): string | undefined {
  const declaration =
    /^\ufeff?<\?xml [^>]*encoding="|<head[^>]*>\s*<meta http-equiv="Content-Type" content="[^"]*charset=/;
  const label = new RegExp(`(?:${declaration.source})([\\w.-]+)`).exec(result)?.[1];
  return label && encodingFor(label) ? label : undefined;
}

/** The encoding that `xsl:output` names, if saxon-js lacks it. saxon-js then writes UTF-8, which this class adapts. */
export class ResultRecoder {
  private constructor(
    private readonly label: string,
    private readonly method: string | undefined,
    private readonly sourceName: string,
  ) {}

  /** `null` if saxon-js can write the encoding, or if we cannot either, in which case saxon-js reports the error. */
  static of(modules: Modules): ResultRecoder | null {
    const label = outputProperty(modules, 'encoding');
    if (!label || SAXON_ENCODINGS.test(label)) return null;
    try {
      lackingIn(label, '');
    } catch (error) {
      if (error instanceof XmlError) return null;
      throw error;
    }
    return new ResultRecoder(label, outputProperty(modules, 'method'), moduleName(modules.main.uri));
  }

  /** Declares the encoding, and writes the characters that it lacks as references. */
  recode(result: string): string {
    if (!['xml', 'html', 'xhtml'].includes(this.method ?? 'xml')) return result;
    const declared = result.replace(DECLARED, this.label);
    const labelled = this.method === 'xml' ? declared : declared.replace(IN_META, this.label);
    const lacking = lackingIn(this.label, labelled);
    if (!lacking) return labelled;
    const escaped = (text: string, before = '', after = ''): string =>
      text.replace(lacking, (character) => `${before}&#${character.codePointAt(0)};${after}`);
    const isHtml = this.method ? this.method === 'html' : HTML_START.test(result);
    const recoded = labelled.replace(isHtml ? HTML_TOKENS : XML_TOKENS, (token, cdata, tag, text) => {
      if (cdata) return escaped(cdata, ']]>', '<![CDATA[');
      if (tag) return token.replace(/"[^"]*"|'[^']*'/g, (value) => escaped(value));
      return text ? escaped(text) : token;
    });
    const [left] = recoded.match(lacking) ?? [];
    if (left === undefined) return recoded;
    const reason = `${this.label} lacks the character ${left}, and a name, comment or script cannot hold a reference to it`;
    throw new XsltError('TRANSFORM_FAILED', reason, { sourceName: this.sourceName, xsltCode: 'SERE0008' });
  }
}

/** Matches the characters of a text that our own writer would escape in an encoding. `null` if there are none. */
function lackingIn(encoding: string, text: string): RegExp | null {
  const characters = [...new Set(text.match(/[^\0-\x7f\ufeff]/gu))].join('');
  const written = new Document(new Element('text').setText(characters)).asXML({ encoding });
  const lacking = [...characters].filter((character) => !written.includes(character));
  return lacking.length === 0 ? null : new RegExp(`[${lacking.join('')}]`, 'gu');
}
