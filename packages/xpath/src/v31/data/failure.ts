/** An error that the specification names. `explain` gives it the expression and a caret. */
export function specError(code: string, message: string): Error {
  return new Error(`${code}: ${message}`);
}
