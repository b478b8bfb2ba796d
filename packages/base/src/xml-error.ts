/** The base of every error that xmlwright throws. */
export class XmlError extends Error {
  /** Names the kind of fault. It is stable across releases, which the message is not. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'XmlError';
    this.code = code;
  }
}
