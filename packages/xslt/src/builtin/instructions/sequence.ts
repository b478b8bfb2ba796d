// Compiles a list of instructions to operations. Each operation holds the next, so the list is compiled backwards.
import { ELEMENT_NODE, isBlank } from '@xmlwright/base';
import { ElementContext, type Runtime } from '../run/context.js';
import type { Operation } from '../run/machine.js';
import { declareLocal, type LocalVariable } from '../stylesheet/check-expressions.js';
import { DOCUMENT_INSTRUCTIONS, FUNC_RESULT, instructionName } from '../stylesheet/grammar.js';
import { isSimplified } from '../stylesheet/modules.js';
import { isExtensionElement, isXsl, nameIn, XSLT } from '../stylesheet/names.js';
import type { TreeNode } from '../tree/node.js';
import {
  compileApplyImports,
  compileApplyTemplates,
  compileCallTemplate,
  compileChoose,
  compileFallbacks,
  compileForEach,
  compileIf,
} from './control.js';
import {
  compileAttribute,
  compileAttributeSets,
  compileComment,
  compileCopy,
  compileCopyOf,
  compileElement,
  compileLiteralElement,
  compileLiteralText,
  compileMessage,
  compileProcessingInstruction,
  compileResultDocument,
  compileValueOf,
  compileXslText,
} from './nodes.js';
import { compileNumber } from './number.js';
import { compileFunctionResult, compileParam, compileVariable } from './variables.js';

type InstructionCompiler = (context: ElementContext, next: Operation) => Operation;

const skip: InstructionCompiler = (_context, next) => next;

const XSLT_COMPILERS = new Map<string, InstructionCompiler>([
  ['apply-imports', compileApplyImports],
  ['apply-templates', compileApplyTemplates],
  ['attribute', compileAttribute],
  ['call-template', compileCallTemplate],
  ['choose', compileChoose],
  ['comment', compileComment],
  ['copy', compileCopy],
  ['copy-of', compileCopyOf],
  ['element', compileElement],
  ['fallback', skip],
  ['for-each', compileForEach],
  ['if', compileIf],
  ['message', compileMessage],
  ['number', compileNumber],
  ['param', compileParam],
  ['processing-instruction', compileProcessingInstruction],
  ['sort', skip],
  ['text', compileXslText],
  ['value-of', compileValueOf],
  ['variable', compileVariable],
]);

const EXTENSION_COMPILERS = new Map<string, InstructionCompiler>([
  ...DOCUMENT_INSTRUCTIONS.map((name) => [name, compileResultDocument] as const),
  [FUNC_RESULT, compileFunctionResult],
]);

function compilerFor(element: TreeNode): InstructionCompiler {
  const isXslt = element.namespaceURI === XSLT;
  if (!isXslt && !isExtensionElement(element)) return compileLiteralElement;
  const standard = isXslt ? XSLT_COMPILERS.get(element.localName) : undefined;
  return standard ?? EXTENSION_COMPILERS.get(instructionName(element)) ?? compileFallbacks;
}

function compileInstruction(context: ElementContext, next: Operation): Operation {
  const { element } = context;
  try {
    if (element.nodeType === ELEMENT_NODE) return compilerFor(element)(context, next);
    // Space that xml:space preserves before a parameter or a sort key is not part of the body.
    const isLeading =
      isBlank(element.data) && (isXsl(element.nextSibling, 'param') || isXsl(element.nextSibling, 'sort'));
    return isLeading ? next : compileLiteralText(context, element.data, false, next);
  } catch (error) {
    // The static check passes over what is forwards-compatible or guarded, which is an error only if it runs.
    return context.operation(() => {
      throw error;
    });
  }
}

export function compileSequence(
  runtime: Runtime,
  first: TreeNode | null,
  outer: LocalVariable | null,
  next: Operation,
): Operation {
  const contexts: ElementContext[] = [];
  let locals = outer;
  for (let node = first; node !== null; node = node.nextSibling) {
    contexts.push(new ElementContext(runtime, node, locals));
    if (isXsl(node, 'variable') || isXsl(node, 'param')) locals = declareLocal(nameIn(node), locals);
  }
  return contexts.reduceRight((after, context) => compileInstruction(context, after), next);
}

/** The body of a template, attribute set or function, which ends by leaving its frame. */
export function compileDeclarationBody(context: ElementContext): Operation {
  const { element, machine } = context;
  if (isSimplified(element)) return compileInstruction(context, machine.advance);
  return compileAttributeSets(context, context.attribute('use-attribute-sets'), context.body(machine.advance));
}
