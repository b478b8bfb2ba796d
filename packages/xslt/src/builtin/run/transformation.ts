// One run of a stylesheet. Templates are compiled for the run as it first needs them, so a run shares no state.
import { type ResourceLoader, resolveAddress, unescapeAddress } from '@xmlwright/resources';
import type { DomNode } from '@xmlwright/xpath';
import {
  type Embedding,
  type HostFunction,
  type HostVariable,
  type Value,
  withBudget,
  withExponents,
} from '@xmlwright/xpath/embedded';
import type { Document, Element } from 'xmlwright';
import { invalidParameter, parameterEntries, type RunOptions } from '../../options.js';
import { StylesheetFault } from '../fault.js';
import type { FunctionLibrary } from '../functions/library.js';
import { compileDeclarationBody, compileSequence } from '../instructions/sequence.js';
import { compileValue } from '../instructions/variables.js';
import type { OutputSettings } from '../output/settings.js';
import type { LocalVariable } from '../stylesheet/check-expressions.js';
import type { DeclarationTables } from '../stylesheet/declarations.js';
import { isXsl } from '../stylesheet/names.js';
import type { ModeRules } from '../stylesheet/rules.js';
import { createRoot, expandedName, TREE_HOST, type TreeNode } from '../tree/node.js';
import { ElementContext, type Runtime } from './context.js';
import { Dispatcher } from './dispatch.js';
import { Documents } from './documents.js';
import { dynamicError } from './explain.js';
import { KeyIndexes } from './keys.js';
import { Machine, type MachineLimits, NO_PARAMETERS, type Operation } from './machine.js';
import { UserValues } from './user-values.js';

/** What all the runs of a stylesheet share. */
export interface CheckedStylesheet {
  readonly declarations: DeclarationTables;
  readonly library: FunctionLibrary;
  readonly limits: MachineLimits;
  rulesOf(mode: string): ModeRules;
  createLoader(): ResourceLoader;
}

export interface ResultTree {
  readonly root: TreeNode;
  readonly settings: OutputSettings;
}

export class Transformation implements Runtime {
  readonly stylesheet: DeclarationTables;
  readonly machine: Machine;
  readonly documents: Documents;
  readonly embedding: Embedding;
  readonly userValues: UserValues;
  /** The trees of `exsl:document`, by address. */
  readonly resultDocuments = new Map<string, ResultTree>();
  readonly functionResults: (Value | undefined)[] = [];
  private readonly root: TreeNode;
  private readonly parameters = new Map<string, Value>();
  private readonly globals = new Map<string, HostVariable>();
  private readonly bodies = new Map<TreeNode, Operation>();
  private readonly dispatchers = new Map<string, Dispatcher>();
  private readonly keys = new KeyIndexes(this);
  private outputAddress = '';

  constructor(
    private readonly checked: CheckedStylesheet,
    input: Document | Element,
    private readonly options: RunOptions,
  ) {
    const stylesheet = checked.declarations;
    const machine: Machine = new Machine(createRoot(), checked.limits, (error, instruction) =>
      dynamicError(error, instruction, machine.frame, stylesheet.modules),
    );
    this.stylesheet = stylesheet;
    this.machine = machine;
    this.documents = new Documents(
      stylesheet,
      checked.createLoader(),
      (root) => machine.numbered(root),
      (text) => this.message(text),
    );
    this.root = this.documents.addInput(input);
    machine.frame.node = this.root;
    this.embedding = { host: TREE_HOST, initialNode: this.root, budget: machine.budget };
    this.userValues = new UserValues(machine, this.documents);
  }

  /** Gives the root of the principal result. */
  run(): TreeNode {
    const { machine } = this;
    const start: Operation = () => {
      this.readParameters();
      // Other globals are evaluated when they are first read, but these are there for their effect.
      for (const name of this.stylesheet.globalsWithEffects) this.globalVariable(name)?.read();
      return machine.apply([this.root], this.dispatcher(''), NO_PARAMETERS, null);
    };
    withBudget(machine.budget, () => withExponents(true, () => machine.run(start)));
    return machine.output.root;
  }

  private readParameters(): void {
    for (const { name, uri, localName, value } of parameterEntries(this.options.params)) {
      const converted = this.userValues.fromUser(value, true);
      if (converted === undefined) throw invalidParameter(name);
      this.parameters.set(expandedName(uri, localName), converted);
    }
  }

  compileSequence(first: TreeNode | null, locals: LocalVariable | null, next: Operation): Operation {
    return compileSequence(this, first, locals, next);
  }

  bodyOf(declaration: TreeNode): Operation {
    const body = this.bodies.get(declaration) ?? compileDeclarationBody(new ElementContext(this, declaration, null));
    this.bodies.set(declaration, body);
    return body;
  }

  dispatcher(mode: string): Operation {
    return this.dispatcherOf(mode).dispatch;
  }

  applyImports(returnTo: Operation): Operation | null {
    const { rule } = this.machine.frame;
    if (rule === null) {
      throw new StylesheetFault(
        'XTDE0560',
        'xsl:apply-imports needs a current template rule, which xsl:for-each clears',
      );
    }
    this.machine.call(null, NO_PARAMETERS, returnTo);
    return this.dispatcherOf(rule.mode).start(rule);
  }

  private dispatcherOf(mode: string): Dispatcher {
    const dispatcher = this.dispatchers.get(mode) ?? new Dispatcher(this, this.checked.rulesOf(mode));
    this.dispatchers.set(mode, dispatcher);
    return dispatcher;
  }

  globalVariable(name: string): HostVariable | undefined {
    const element = this.stylesheet.globals.get(name)?.element;
    if (element === undefined) return undefined;
    const variable = this.globals.get(name) ?? this.createGlobal(name, element);
    this.globals.set(name, variable);
    return variable;
  }

  private createGlobal(name: string, element: TreeNode): HostVariable {
    const { machine } = this;
    let value = isXsl(element, 'param') ? this.parameters.get(name) : undefined;
    let isStarted = false;
    const evaluate = (): Value => {
      if (isStarted) throw new StylesheetFault('XTDE0640', `$${name} is defined in terms of itself`);
      isStarted = true;
      const { outputAddress } = this;
      this.outputAddress = '';
      Object.assign(machine.call(element, NO_PARAMETERS, null), { node: this.root, position: 1, size: 1, rule: null });
      const context = new ElementContext(this, element, null);
      const store = (result: Value): Operation => {
        value = result;
        return machine.advance;
      };
      machine.run(context.operation(() => compileValue(context, store)));
      this.outputAddress = outputAddress;
      return value as Value;
    };
    return { type: 'dynamic', read: () => value ?? evaluate() };
  }

  bindFunction(name: string, argumentCount: number, context: ElementContext): HostFunction {
    return this.checked.library.bind(name, argumentCount, context);
  }

  isFunctionAvailable(name: string, element: TreeNode): boolean {
    return this.checked.library.isAvailable(name, element);
  }

  nodesWithKey(key: string, value: string, root: TreeNode): DomNode[] {
    return this.keys.find(key, value, root);
  }

  message(text: string): void {
    (this.options.onMessage ?? console.error)(text);
  }

  startResultDocument(href: string, settings: OutputSettings): (root: TreeNode) => void {
    const outer = this.outputAddress;
    const address = resolveAddress(href, outer);
    this.outputAddress = address;
    return (root) => {
      this.outputAddress = outer;
      this.resultDocuments.set(URL.canParse(address) ? address : unescapeAddress(address), { root, settings });
    };
  }
}
