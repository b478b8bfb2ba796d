// Sorts the top-level elements of a stylesheet into tables, and settles which of two rivals counts.
import { trimSpace } from '@xmlwright/base';
import { NewerFeature, StylesheetFault } from '../fault.js';
import { DEFAULT_OUTPUT, type OutputSettings, readOutputSettings } from '../output/settings.js';
import { attributeValue, expandedName, findAttribute, nextWithin, type TreeNode, uriOfPrefix } from '../tree/node.js';
import { ExpressionCache } from './expressions.js';
import { DOCUMENT_INSTRUCTIONS, FUNC_FUNCTION, instructionName } from './grammar.js';
import { type Declaration, isSimplified, type StylesheetModules } from './modules.js';
import { expandName, isXsl, nameIn, nameOfElement, tokensOf, undeclaredPrefix, XSLT } from './names.js';

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** All tables are keyed by expanded name. Lists go from the lowest precedence up. */
export class DeclarationTables {
  readonly expressions = new ExpressionCache();
  /** The templates that have a pattern, by mode. */
  readonly templateRules = new Map<string, Declaration[]>();
  readonly namedTemplates = new Map<string, Declaration>();
  /** Top-level variables and parameters. */
  readonly globals = new Map<string, Declaration>();
  readonly functions = new Map<string, Declaration>();
  readonly keys = new Map<string, TreeNode[]>();
  readonly attributeSets = new Map<string, TreeNode[]>();
  readonly decimalFormats = new Map<string, TreeNode[]>();
  /** By the URI that the stylesheet uses. `''` is no namespace, and no prefix. */
  readonly namespaceAliases = new Map<string, { readonly prefix: string; readonly uri: string }>();
  output: OutputSettings = DEFAULT_OUTPUT;
  /** By name test: an expanded name, `{uri}*` or `*`. */
  private readonly spaceRules = new Map<string, { readonly strips: boolean; readonly precedence: number }>();

  constructor(
    readonly modules: StylesheetModules,
    readonly all: readonly Declaration[],
  ) {
    for (const declaration of all) {
      try {
        this.add(declaration);
      } catch (error) {
        throw error instanceof StylesheetFault && !error.node ? error.at(declaration.element) : error;
      }
    }
  }

  /** Whether an element of an input loses its blank text, or `null` if none does. */
  get stripsSpace(): ((element: TreeNode) => boolean) | null {
    const { spaceRules } = this;
    if (![...spaceRules.values()].some(({ strips }) => strips)) return null;
    return (element) => {
      let best = spaceRules.get(nameOfElement(element));
      for (const wildcard of [expandedName(element.namespaceURI, '*'), '*']) {
        const rule = spaceRules.get(wildcard);
        if (rule && (!best || rule.precedence > best.precedence)) best = rule;
      }
      return best?.strips === true;
    };
  }

  /** The names of the globals whose own content writes a message or a document. */
  get globalsWithEffects(): string[] {
    const hasEffect = (top: TreeNode): boolean => {
      for (let node = top.firstChild; node !== null; node = nextWithin(node, top)) {
        if (isXsl(node, 'message') || DOCUMENT_INSTRUCTIONS.includes(instructionName(node))) return true;
      }
      return false;
    };
    return [...this.globals].filter(([, { element }]) => hasEffect(element)).map(([name]) => name);
  }

  private add(declaration: Declaration): void {
    const { element } = declaration;
    if (element.namespaceURI === XSLT) this.addXslt(declaration);
    else if (isSimplified(element)) append(this.templateRules, '', declaration);
    else if (nameOfElement(element) === FUNC_FUNCTION) this.addUnique(this.functions, declaration, 'XTSE0770');
  }

  private addXslt(declaration: Declaration): void {
    const { element, precedence } = declaration;
    switch (element.localName) {
      case 'template':
        if (findAttribute(element, 'match')) append(this.templateRules, modeOf(element), declaration);
        if (findAttribute(element, 'name')) this.addUnique(this.namedTemplates, declaration, 'XTSE0660');
        break;
      case 'variable':
      case 'param':
        this.addUnique(this.globals, declaration, 'XTSE0630');
        break;
      case 'key':
        append(this.keys, nameIn(element), element);
        break;
      case 'attribute-set':
        append(this.attributeSets, nameIn(element), element);
        break;
      case 'decimal-format':
        append(this.decimalFormats, nameIn(element), element);
        break;
      case 'namespace-alias':
        this.namespaceAliases.set(aliasSide(element, 'stylesheet-prefix').uri, aliasSide(element, 'result-prefix'));
        break;
      case 'output':
        this.output = readOutputSettings((name) => attributeValue(element, name), element, this.output);
        break;
      case 'strip-space':
      case 'preserve-space':
        for (const test of tokensOf(attributeValue(element, 'elements'))) {
          const name = test.endsWith('*') ? `${expandName(`${test.slice(0, -1)}_`, element).slice(0, -1)}*` : null;
          this.spaceRules.set(name ?? expandName(test, element), { strips: element.localName[0] === 's', precedence });
        }
    }
  }

  private addUnique(table: Map<string, Declaration>, declaration: Declaration, xsltCode: string): void {
    const { element, precedence } = declaration;
    const name = nameIn(element);
    const rival = table.get(name);
    // A module that is included twice repeats the same element. xsltproc also lets a later parameter replace an earlier.
    const isRepeat = rival?.element === element || (isXsl(element, 'param') && isXsl(rival?.element ?? null, 'param'));
    if (rival?.precedence === precedence && !isRepeat && name !== '') {
      const { name: file } = this.modules.of(rival.element);
      const reason = `"${attributeValue(element, 'name')}" is already declared in ${file}, with the same import precedence`;
      const Fault = findAttribute(element, 'use-when') ? NewerFeature : StylesheetFault;
      throw new Fault(xsltCode, reason).at(element);
    }
    table.set(name, declaration);
  }
}

function modeOf(template: TreeNode): string {
  const mode = findAttribute(template, 'mode');
  if (mode && tokensOf(mode.data).length > 1)
    throw new NewerFeature('XTSE0020', 'a template has only one mode').at(mode);
  return nameIn(template, 'mode');
}

function aliasSide(element: TreeNode, attributeName: string): { prefix: string; uri: string } {
  const prefix = trimSpace(attributeValue(element, attributeName) ?? '#default');
  if (prefix === '#default') return { prefix: '', uri: element.namespaces.get('') ?? '' };
  const uri = uriOfPrefix(element, prefix);
  if (uri === undefined) throw undeclaredPrefix(prefix, 'XTSE0812');
  return { prefix, uri };
}
