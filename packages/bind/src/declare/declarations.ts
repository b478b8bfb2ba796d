// The run-time classes behind the opaque public types.
import { checkOptions, type OptionNames } from '@xmlwright/base';
import { Document, Element, XmlBindError } from 'xmlwright';
import type { ContentModel, ElementRule, FieldSource, Presence } from '../model/rules.js';
import { unmarshal } from '../read/unmarshal.js';
import { bindingError, describe, isBytes, ValueProblems } from '../report.js';
import { update } from '../update/update.js';
import { build } from '../write/build.js';
import { draftOf } from '../write/draft.js';
import { applyNotes, referenceKeeperFor } from '../write/notes.js';
import type { MarshalOptions, UnmarshalOptions } from './types.js';

const UNMARSHAL_OPTIONS: OptionNames<UnmarshalOptions> = { strict: true, validate: true };
const MARSHAL_OPTIONS: OptionNames<MarshalOptions> = { validate: true };

const validates = (options: MarshalOptions | undefined): boolean =>
  checkOptions(options ?? {}, MARSHAL_OPTIONS).validate === true;

export class FieldDeclaration {
  constructor(
    readonly source: FieldSource,
    readonly presence: Presence = { whenAbsent: 'fail' },
  ) {}
}

export class SequenceDeclaration {
  constructor(readonly model: ContentModel) {}
}

/** A binding or a choice. Its methods are arrow functions, so that they can be passed as callbacks. */
abstract class RootDeclaration {
  private resolved: readonly ElementRule[] | null = null;

  constructor(
    private readonly resolve: () => readonly ElementRule[],
    readonly isLazy: boolean,
  ) {}

  /** The one rule of a binding, or the alternatives of a choice. */
  rules(): readonly ElementRule[] {
    this.resolved ??= this.resolve();
    return this.resolved;
  }

  readonly unmarshal = (source: unknown, options?: UnmarshalOptions): unknown => {
    const { strict, validate } = checkOptions(options ?? {}, UNMARSHAL_OPTIONS);
    return unmarshal(elementOf(source, 'unmarshal'), this.rules(), {
      strict: strict === true,
      validate: validate === true,
    });
  };

  readonly marshal = (value: unknown, options?: MarshalOptions): Element => {
    const problems = new ValueProblems();
    const draft = draftOf(this.rules(), value, { validate: validates(options) });
    applyNotes(draft, value, problems);
    const references = referenceKeeperFor(draft, value, null);
    const element = build(draft, null, problems, references);
    problems.throwIfAny();
    references.throwIfAny();
    return element;
  };

  readonly update = (target: unknown, value: unknown, options?: MarshalOptions): boolean =>
    update(elementOf(target, 'update'), this.rules(), value, validates(options));
}

export class ChoiceDeclaration extends RootDeclaration {}

export class BindingDeclaration extends RootDeclaration {
  constructor(resolve: () => ElementRule, isLazy: boolean) {
    super(() => [resolve()], isLazy);
  }

  get rule(): ElementRule {
    return this.rules()[0] as ElementRule;
  }

  /** A binding with a changed rule. It is lazy if this binding is. */
  derive(change: (rule: ElementRule) => ElementRule): BindingDeclaration {
    return new BindingDeclaration(() => change(this.rule), this.isLazy);
  }
}

export function checkBinding(binding: unknown, demand: string): BindingDeclaration {
  if (binding instanceof BindingDeclaration) return binding;
  throw bindingError(`${demand} a binding from element(), not ${describe(binding)}`);
}

function elementOf(node: unknown, method: string): Element {
  if (node instanceof Element) return node;
  if (node instanceof Document) return node.getRootElement();
  const advice = typeof node === 'string' || isBytes(node) ? '; read it with parseXml first' : '';
  throw new XmlBindError(
    'INVALID_ARGUMENT',
    `${method} takes a Document or an Element, not ${describe(node)}${advice}`,
  );
}
