import { Option } from 'commander';
import type { Document, Element } from 'xmlwright';
import type { CommandDefinition } from '../command.js';
import { INPUT_FLAGS, XPATH_FLAGS, type XPathFlags, xpathOptions } from '../flags.js';
import { inputsOf } from '../input.js';
import type { Session } from '../session.js';

interface CanonicalFlags extends XPathFlags {
  readonly comments?: boolean;
  readonly exclusive?: boolean;
  readonly inclusivePrefixes?: string;
  readonly select?: string;
}

export const canonicalCommand: CommandDefinition = {
  name: 'canonical',
  operands: '[FILE...]',
  summary: 'print Canonical XML, as signatures digest it',
  flags: [
    new Option('--exclusive', 'use Exclusive XML Canonicalization'),
    new Option('--comments', 'keep comments'),
    new Option('--inclusive-prefixes <LIST>', 'declare these even if unused, as in "xs #default"').implies({
      exclusive: true,
    }),
    new Option('--select <XPATH>', 'print only the one element that this selects'),
    ...XPATH_FLAGS,
    ...INPUT_FLAGS,
  ],
  examples: ['canonical pom.xml', 'canonical --exclusive --select /project/dependencies pom.xml'],
  run: canonical,
};

async function canonical(session: Session, files: readonly string[], flags: CanonicalFlags): Promise<void> {
  const { canonicalXml } = await import('@xmlwright/canonical');
  const { exclusive, comments } = flags;
  const inclusivePrefixes = flags.inclusivePrefixes?.split(/[\s,]+/).filter(Boolean);
  await session.forEach(await inputsOf(files, flags, session), async (input) => {
    const subject = subjectOf((await input.load()).doc, flags);
    // No line end follows, since it would change the digest.
    if (subject) session.output.print(canonicalXml(subject, { exclusive, comments, inclusivePrefixes }));
    else session.failCheck(`${input.name}: nothing matches ${flags.select}`);
  });
}

function subjectOf(doc: Document, flags: CanonicalFlags): Document | Element | undefined {
  if (flags.select === undefined) return doc;
  const elements = doc.selectElements(flags.select, xpathOptions(flags));
  if (elements.length > 1) throw new Error(`--select must match one element, but it matches ${elements.length}`);
  return elements[0];
}
