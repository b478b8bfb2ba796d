import { type Element, XmlError } from 'xmlwright';
import { PARSER_DEPTH, tooDeep } from './depth.js';
import { ElementFinder } from './engine/element-finder.js';
import type { Diagnostic, Engine } from './engine/instance.js';
import { References } from './references.js';
import type { ValidationResult } from './result.js';

/** Ties the engine's errors to the fluent tree. `document` is the engine's copy of `root`. */
export function verdict(engine: Engine, document: number, root: Element, faults: Diagnostic[]): ValidationResult {
  const finder = new ElementFinder(engine, document, root);
  const references = new References(root);
  const errors = faults.map(({ message, node }) => {
    const element = node ? finder.find(node) : (references.blamedBy(message) ?? root);
    return { message, element, line: element.getLocation()?.line ?? null };
  });
  return { valid: errors.length === 0, errors };
}

/** The error for a well-formed tree that the engine gives no verdict on. */
export function noVerdict(diagnostics: readonly Diagnostic[]): XmlError {
  if (diagnostics.some(({ message }) => message.startsWith('Excessive depth'))) return tooDeep(PARSER_DEPTH);
  const reason = diagnostics.findLast(({ isError }) => isError)?.message ?? 'it gives no reason';
  return new XmlError('ENGINE_FAILED', `libxml2 cannot validate this document: ${reason}`);
}
