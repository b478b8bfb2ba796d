import { XmlError } from '@xmlwright/base';

/** An XPath expression that is not valid, or that cannot be evaluated. The message shows the place with a caret. */
export class XPathError extends XmlError {
  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(code, message, options);
    this.name = 'XPathError';
  }
}
