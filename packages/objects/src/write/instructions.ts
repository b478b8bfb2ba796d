import type { Edit } from '@xmlwright/reconcile';
import type { Document, Element, ProcessingInstruction } from 'xmlwright';
import { readPseudoAttributes, writePseudoAttributes } from '../pseudo-attributes.js';
import { buildInstruction } from './builder.js';
import type { Instruction } from './outline.js';

/** Equal for instructions that a value does not tell apart. */
export const fingerprintOf = ({ target, attributes }: Instruction): string =>
  JSON.stringify([target, ...[...attributes].map((entry) => entry.join('=')).sort()]);

/** The edits that leave `parent` with the wanted processing instructions. `place` adds one whose target is new there. */
export function instructionEdits(
  parent: Document | Element,
  wanted: readonly Instruction[],
  place: (node: ProcessingInstruction, instruction: Instruction) => void,
): Edit[] {
  const existing = parent.getContent().filter((node) => node.kind === 'processingInstruction');
  const edits: Edit[] = [];
  for (const target of new Set([...existing.map((node) => node.getTarget()), ...wanted.map((each) => each.target)])) {
    const nodes = existing.filter((node) => node.getTarget() === target);
    const instructions = wanted.filter((instruction) => instruction.target === target);
    const isSame = (node: number, instruction: number): boolean => {
      const attributes = readPseudoAttributes((nodes[node] as ProcessingInstruction).getText());
      return fingerprintOf({ target, attributes }) === fingerprintOf(instructions[instruction] as Instruction);
    };
    // An instruction can hold more than its attributes, so those after a removed or added one must keep their nodes.
    let [nodesEnd, end] = [nodes.length, instructions.length];
    let start = 0;
    while (start < Math.min(nodesEnd, end) && isSame(start, start)) start++;
    for (; start < Math.min(nodesEnd, end) && isSame(nodesEnd - 1, end - 1); end--) nodesEnd--;

    let previous = nodes[start - 1];
    for (let index = start; index < Math.max(nodesEnd, end); index++) {
      const node = index < nodesEnd ? nodes[index] : undefined;
      const instruction = index < end ? instructions[index] : undefined;
      if (!instruction) {
        edits.push(() => node?.detach());
      } else if (node) {
        edits.push(() => node.setText(writePseudoAttributes(instruction.attributes, node.getText())));
        previous = node;
      } else {
        const [added, after, before] = [buildInstruction(instruction), previous, nodes[nodesEnd]];
        edits.push(() => (after ? after.after(added) : before ? before.before(added) : place(added, instruction)));
        previous = added;
      }
    }
  }
  return edits;
}
