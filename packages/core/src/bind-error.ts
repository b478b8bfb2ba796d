import { XmlError } from '@xmlwright/base';

/** One way in which XML, or a value to be written, does not fit a binding. */
export interface BindProblem {
  /** Where in the XML, such as `/Personnel/Employee[2]/@type`. For something missing, the element that lacks it. */
  readonly path: string;
  /** Where in the value being written, such as `employees[1].type`. It is `null` if the problem is in the XML. */
  readonly property: string | null;
  /** The line in the source, from 1, or `null` if the problem is not in parsed XML. */
  readonly line: number | null;
  /** The column in the source, from 1, or `null` if the problem is not in parsed XML. */
  readonly column: number | null;
  /** What the binding asks for, such as `an integer`. */
  readonly expected: string;
  /** The text that was refused, or else a description of what is there. */
  readonly actual: string;
  /** What is wrong, without the place. */
  readonly message: string;
}

/**
 * Something does not fit a binding. `code` is `INVALID_XML` or `INVALID_VALUE`, with the details in `problems`, or
 * `INVALID_BINDING` or `INVALID_ARGUMENT` for a mistake in the program.
 */
export class XmlBindError extends XmlError {
  /** Every problem that was found. */
  readonly problems: readonly BindProblem[];

  constructor(code: string, message: string, problems: readonly BindProblem[] = []) {
    super(code, message);
    this.name = 'XmlBindError';
    this.problems = problems;
  }
}
