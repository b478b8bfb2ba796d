// Finds the static errors of a stylesheet. Templates are compiled only when they first run, so this is a pass of its own.
import { ELEMENT_NODE, intendedName, isBlank, trimSpace } from '@xmlwright/base';
import { NewerFeature, StylesheetFault } from '../fault.js';
import { attributeValue, childrenOf, findAttribute, type TreeNode } from '../tree/node.js';
import { checkExpression, declareLocal, type ExpressionScope, type LocalVariable } from './check-expressions.js';
import type { DeclarationTables } from './declarations.js';
import { alternativesOfPattern, asFault, ExpressionFault, isNewerFault, splitValueTemplate } from './expressions.js';
import {
  type AttributeType,
  attributesOf,
  CHILDREN,
  DECLARATIONS,
  type ElementSyntax,
  EXTENSION_INSTRUCTIONS,
  FUNC_FUNCTION,
  FUNCTION_DECLARATION,
  INSTRUCTIONS,
  instructionName,
  isNewerAttribute,
  NEWER_ELEMENTS,
  NEWER_NAMESPACE,
  STYLESHEET,
} from './grammar.js';
import { isSimplified } from './modules.js';
import { expandName, isExtensionElement, isXsl, nameIn, nameOfElement, settingsAt, tokensOf, XSLT } from './names.js';

const LITERAL_ELEMENT_SETTINGS = [
  'version',
  'use-attribute-sets',
  'exclude-result-prefixes',
  'extension-element-prefixes',
];
const LITERAL_ELEMENT: ElementSyntax = { body: 'instructions' };
const ASKS_ABOUT_PROCESSOR = /(?:function-available|element-available|system-property)\s*\(/;
/** The elements to which later versions give content, in place of a `select` or `use` or beside it. */
const NEWER_PARENTS = ['apply-imports', 'key', 'sort', 'value-of'];

export function checkStylesheet(stylesheet: DeclarationTables, findFunction: ExpressionScope['findFunction']): void {
  const checker = new StylesheetChecker(stylesheet, findFunction);
  for (const { element } of stylesheet.modules.all) checker.checkModule(element);
}

/** Whether the stylesheet asks what the processor can do before it runs this element, so that it does not rely on it. */
function isGuarded(element: TreeNode): boolean {
  for (let at: TreeNode | null = element; at !== null; at = at.parentNode) {
    const tests = isXsl(at, 'choose') ? childrenOf(at) : [at];
    if (tests.some((each) => ASKS_ABOUT_PROCESSOR.test(attributeValue(each, 'test') ?? ''))) return true;
  }
  return false;
}

/** The codes for a variable, a template and an attribute set that is not declared. */
const UNDECLARED_NAME = ['XPST0008', 'XTSE0650', 'XTSE0710'];

const didYouMean = (written: string, names: Iterable<string>, prefix = ''): string => {
  const intended = intendedName(written, names);
  return intended ? `; did you mean ${prefix}${intended}?` : '';
};

class StylesheetChecker {
  private readonly checkedAttributeSets = new Set<string>();

  constructor(
    private readonly stylesheet: DeclarationTables,
    private readonly findFunction: ExpressionScope['findFunction'],
  ) {}

  checkModule(root: TreeNode): void {
    if (isSimplified(root) && findAttribute(root, 'version', XSLT)) this.checkInstruction(root, null);
    else this.checkDeclarations(root);
  }

  private checkDeclarations(root: TreeNode): void {
    if (!isXsl(root, 'stylesheet') && !isXsl(root, 'transform')) {
      const reason = `<${root.nodeName}> is not a stylesheet; that is an xsl:stylesheet in the namespace ${XSLT}, or an element with xsl:version`;
      throw new (isXsl(root, 'package') ? NewerFeature : StylesheetFault)('XTSE0150', reason).at(root);
    }
    this.checkAttributes(root, STYLESHEET, null);
    const { isForwardsCompatible } = settingsAt(root);
    for (const child of childrenOf(root)) {
      if (child.nodeType !== ELEMENT_NODE) {
        if (!isBlank(child.data)) throw new StylesheetFault('XTSE0120', 'text must be inside a template').at(child);
      } else if (child.namespaceURI === XSLT) {
        const syntax = DECLARATIONS.get(child.localName);
        if (syntax) this.checkElement(child, syntax, null);
        else this.report(this.misplaced(child), child);
      } else if (child.namespaceURI === null && !isForwardsCompatible) {
        throw new StylesheetFault('XTSE0130', `<${child.nodeName}> must be in a template or a namespace`).at(child);
      } else if (nameOfElement(child) === FUNC_FUNCTION) this.checkElement(child, FUNCTION_DECLARATION, null);
    }
  }

  private checkInstruction(element: TreeNode, locals: LocalVariable | null): void {
    const isXslt = element.namespaceURI === XSLT;
    if (!isXslt && !isExtensionElement(element)) {
      this.checkLiteralElement(element, locals);
      return;
    }
    const standard = isXslt ? INSTRUCTIONS.get(element.localName) : undefined;
    const syntax = standard ?? EXTENSION_INSTRUCTIONS.get(instructionName(element));
    if (syntax) this.checkElement(element, syntax, locals);
    else this.checkUnknownInstruction(element, locals);
  }

  private checkUnknownInstruction(element: TreeNode, locals: LocalVariable | null): void {
    const fallbacks = childrenOf(element).filter((child) => isXsl(child, 'fallback'));
    for (const fallback of fallbacks) this.checkInstruction(fallback, locals);
    // Any other unknown instruction is an error only if it runs.
    const isRequired = element.namespaceURI === XSLT || NEWER_NAMESPACE.test(element.namespaceURI as string);
    if (isRequired && fallbacks.length === 0) this.report(this.misplaced(element), element);
  }

  /**
   * Whether an element is in a module that the main one imports or includes. Such libraries, DocBook's among them, refer
   * to names that only some of their users declare, so there a missing name is an error only if it is reached.
   */
  private isInLibrary(element: TreeNode): boolean {
    return element.root !== this.stylesheet.modules.main.element.root;
  }

  /** Throws the fault, unless it is of a kind that counts only if the element runs. */
  private report(fault: StylesheetFault, element: TreeNode): void {
    if (isGuarded(element) || (UNDECLARED_NAME.includes(fault.xsltCode ?? '') && this.isInLibrary(element))) return;
    const { refusesLaterVersions } = this.stylesheet.modules;
    if (!settingsAt(element).isForwardsCompatible || (refusesLaterVersions && isNewerFault(fault))) throw fault;
  }

  private misplaced(element: TreeNode): StylesheetFault {
    const { localName, nodeName, prefix, parentNode } = element;
    if (NEWER_ELEMENTS.has(localName) || element.namespaceURI !== XSLT) {
      return new NewerFeature('XTSE0010', `XSLT 1.0 has no ${nodeName}`).at(element);
    }
    const known = [...INSTRUCTIONS.keys(), ...DECLARATIONS.keys(), ...CHILDREN.keys()];
    const reason = known.includes(localName)
      ? `${nodeName} is not allowed at this place in ${parentNode?.nodeName}`
      : `there is no ${nodeName}${didYouMean(localName, known, prefix ? `${prefix}:` : '')}`;
    return new StylesheetFault('XTSE0010', reason).at(element);
  }

  private checkLiteralElement(element: TreeNode, locals: LocalVariable | null): void {
    for (const attribute of element.attributes) {
      if (attribute.namespaceURI !== XSLT) this.checkValue(attribute, 'template', locals);
      else if (LITERAL_ELEMENT_SETTINGS.includes(attribute.localName)) this.checkValue(attribute, 'string', locals);
      // XSLT 1.0 drops any other attribute in its namespace, but a slip or a later version's attribute must not be lost.
      else if (
        isNewerAttribute('', attribute.localName) ||
        intendedName(attribute.localName, LITERAL_ELEMENT_SETTINGS)
      ) {
        this.refuseAttribute(attribute, LITERAL_ELEMENT_SETTINGS);
      }
    }
    this.checkContent(element, LITERAL_ELEMENT, locals);
  }

  private checkElement(element: TreeNode, syntax: ElementSyntax, locals: LocalVariable | null): void {
    this.checkAttributes(element, syntax, locals);
    if (element.firstChild !== null) this.checkContent(element, syntax, locals);
    const problem = element.namespaceURI === XSLT ? this.problemOf(element) : null;
    if (problem) this.report(new StylesheetFault(...problem).at(element), element);
  }

  /** The rules that the grammar cannot state. */
  private problemOf(element: TreeNode): [xsltCode: string, reason: string] | null {
    const { localName, nodeName, firstChild } = element;
    if (localName === 'call-template') {
      const { namedTemplates } = this.stylesheet;
      if (namedTemplates.has(nameIn(element))) return null;
      const name = attributeValue(element, 'name') as string;
      return ['XTSE0650', `there is no template named "${name}"${didYouMean(name, namedTemplates.keys())}`];
    }
    if (localName === 'template' && !findAttribute(element, 'match') && !findAttribute(element, 'name')) {
      return ['XTSE0500', `${nodeName} needs the attribute match or name`];
    }
    if (localName === 'choose') {
      const branches = childrenOf(element).filter(({ nodeType }) => nodeType === ELEMENT_NODE);
      const isInOrder = branches.every(
        (branch, index) => isXsl(branch, 'when') || (index > 0 && branch === branches.at(-1)),
      );
      if (branches.length === 0 || !isInOrder)
        return ['XTSE0010', `${nodeName} holds xsl:when, then at most one xsl:otherwise`];
    }
    const isVariable = localName === 'variable' || localName === 'param' || localName === 'with-param';
    if (
      isVariable &&
      firstChild &&
      findAttribute(element, 'select') &&
      !(firstChild.nextSibling === null && isBlankText(firstChild))
    ) {
      return ['XTSE0620', `${nodeName} can have a select or content, but not both`];
    }
    return null;
  }

  private checkContent(element: TreeNode, { children, body }: ElementSyntax, outer: LocalVariable | null): void {
    let locals = outer;
    let isInBody = false;
    for (let child = element.firstChild; child !== null; child = child.nextSibling) {
      if (isBlankText(child)) continue;
      const isElement = child.nodeType === ELEMENT_NODE;
      const { localName } = child;
      if (child.namespaceURI === XSLT && children?.includes(localName) && !isInBody) {
        this.checkElement(child, (CHILDREN.get(localName) ?? INSTRUCTIONS.get(localName)) as ElementSyntax, locals);
      } else if (body === 'instructions' || (body === 'text' && !isElement)) {
        isInBody = true;
        if (isElement) this.checkInstruction(child, locals);
      } else if (!isXsl(child, 'fallback')) {
        const Fault = NEWER_PARENTS.includes(element.localName) ? NewerFeature : StylesheetFault;
        const reason = `${element.nodeName} cannot hold ${isElement ? child.nodeName : 'text'}`;
        this.report(new Fault('XTSE0010', reason).at(child), element);
      }
      if (isXsl(child, 'variable') || isXsl(child, 'param')) locals = declareLocal(nameIn(child), locals);
    }
  }

  private checkAttributes(element: TreeNode, syntax: ElementSyntax, locals: LocalVariable | null): void {
    const { types, required } = attributesOf(syntax);
    for (const attribute of element.attributes) {
      if (attribute.namespaceURI !== null) continue;
      const { localName } = attribute;
      const type = types.get(localName);
      if (type) this.checkValue(attribute, type, locals);
      else this.refuseAttribute(attribute, [...types.keys()]);
    }
    for (const name of required) {
      if (findAttribute(element, name)) continue;
      const Fault = element.firstChild && NEWER_PARENTS.includes(element.localName) ? NewerFeature : StylesheetFault;
      this.report(new Fault('XTSE0010', `${element.nodeName} needs the attribute ${name}`).at(element), element);
    }
  }

  private refuseAttribute(attribute: TreeNode, known: readonly string[]): void {
    const { localName, nodeName } = attribute;
    const element = attribute.ownerElement as TreeNode;
    const isNewer = isNewerAttribute(element.localName, localName);
    const advice = isNewer ? ' in XSLT 1.0' : didYouMean(localName, known);
    // xsltproc ignores an unknown attribute, so libraries have some that mean nothing.
    if (advice === '' && this.isInLibrary(element)) return;
    const reason = `${element.nodeName} has no attribute ${nodeName}${advice}`;
    this.report(new (isNewer ? NewerFeature : StylesheetFault)('XTSE0090', reason).at(attribute), element);
  }

  private checkValue(attribute: TreeNode, type: AttributeType, locals: LocalVariable | null): void {
    const element = attribute.ownerElement as TreeNode;
    try {
      this.checkValueOfType(attribute, type, {
        stylesheet: this.stylesheet,
        findFunction: this.findFunction,
        element,
        locals,
      });
    } catch (error) {
      const fault = asFault(error);
      if (!(fault instanceof StylesheetFault)) throw error;
      const offset = fault instanceof ExpressionFault ? attribute.data.indexOf(fault.source) + (fault.offset ?? 0) : 0;
      this.report(fault.at(attribute, offset), element);
    }
  }

  private checkValueOfType({ data, localName, nodeName }: TreeNode, type: AttributeType, scope: ExpressionScope): void {
    const { expressions, modules } = this.stylesheet;
    if (type === 'expression' || type === 'pattern') {
      const parsed = expressions.parse(data);
      if (type === 'pattern') alternativesOfPattern(parsed);
      checkExpression(parsed, scope);
    } else if (type === 'template') {
      const parts = splitValueTemplate(data);
      const mayAskForWords = localName === 'format' && isXsl(scope.element, 'number') && parts.length === 1;
      if (mayAskForWords && modules.refusesLaterVersions && /\b(?:w|Ww?)\b/.test(data))
        throw new NewerFeature(null, 'XSLT 1.0 does not write numbers as words');
      for (let index = 1; index < parts.length; index += 2) {
        const source = parts[index] as string;
        if (isBlank(source))
          throw new NewerFeature('XPST0003', 'these braces are empty; write "{{}}" for the characters');
        checkExpression(expressions.parse(source), scope);
      }
    } else if (type === 'name') {
      expandName(data, scope.element);
    } else if (type === 'number') {
      if (isBlank(data) || Number.isNaN(Number(data)))
        throw new StylesheetFault('XTSE0020', `${nodeName} must be a number`);
    } else if (type !== 'string') {
      if (type.includes(trimSpace(data))) return;
      const Fault = /^\s*(?:true|false|[01]|omit)\s*$|\{/.test(data) ? NewerFeature : StylesheetFault;
      throw new Fault('XTSE0020', `${nodeName} must be ${type.map((value) => `"${value}"`).join(' or ')}`);
    } else if (localName === 'use-attribute-sets') {
      for (const name of tokensOf(data)) this.checkAttributeSet(name, scope.element, []);
    }
  }

  private checkAttributeSet(written: string, user: TreeNode, users: readonly string[]): void {
    const name = expandName(written, user);
    if (this.checkedAttributeSets.has(name)) return;
    const definitions = this.stylesheet.attributeSets.get(name);
    if (!definitions) throw new StylesheetFault('XTSE0710', `there is no attribute set named "${written}"`);
    if (users.includes(name)) throw new StylesheetFault('XTSE0720', `the attribute set "${written}" uses itself`);
    for (const definition of definitions) {
      for (const used of tokensOf(attributeValue(definition, 'use-attribute-sets'))) {
        this.checkAttributeSet(used, definition, [...users, name]);
      }
    }
    this.checkedAttributeSets.add(name);
  }
}

const isBlankText = (node: TreeNode): boolean => node.nodeType !== ELEMENT_NODE && isBlank(node.data);
