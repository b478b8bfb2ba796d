/** An error with one of the specification's codes. `explain` adds the expression and a caret. */
export function specError(code: string, message: string): Error {
  return new Error(`${code}: ${message}`);
}
