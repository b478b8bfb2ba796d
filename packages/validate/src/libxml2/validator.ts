import type { Element } from 'xmlwright';
import { resultOf, type ValidationResult } from '../result.js';
import { selfContainedXml, unreadEntityIssues } from './document-input.js';
import type { LoadedDtd } from './dtd.js';
import { type InputFiles, inputAddress } from './input-files.js';
import {
  type Diagnostic,
  type Grammar,
  type GrammarKind,
  type Libxml2,
  loadLibxml2,
  PARSE,
  type Pointer,
} from './internals.js';
import { errorsAmong, issuesOf, noVerdict, tooDeep } from './issues.js';
import { correctedXsdErrors } from './xsd-corrections.js';

/** The RELAX NG validator recurses, and with some schemas exhausts the stack before a depth of 800. */
const RELAX_NG_DEPTH = 256;

const undisposed = /* @__PURE__ */ new FinalizationRegistry((free: () => void) => free());

/** An XSD, RELAX NG schema or DTD that libxml2 has compiled. */
export class Libxml2Validator {
  private constructor(
    readonly kind: GrammarKind,
    private readonly libxml2: Libxml2,
    private readonly grammar: Grammar,
    private readonly free: () => void,
    private readonly dtd: LoadedDtd | undefined,
  ) {
    undisposed.register(this, free, this);
  }

  static async compile(kind: GrammarKind, input: InputFiles, dtd?: LoadedDtd): Promise<Libxml2Validator> {
    const libxml2 = await loadLibxml2();
    const { source, grammar, diagnostics } = libxml2.run((diagnostics) => {
      const source = dtd ? libxml2.parse(input.xml, PARSE.loadDtd) : libxml2.parse(input.xml, 0, inputAddress(0));
      return { source, grammar: source ? libxml2.compile(kind, source) : null, diagnostics };
    }, input.read);
    const free = (): void => {
      if (!libxml2.hasCrashed) grammar?.free();
      libxml2.freeDocument(source);
    };
    try {
      input.checkComplete(diagnostics);
      if (!grammar || errorsAmong(diagnostics).length > 0) throw input.refusal(diagnostics);
      return new Libxml2Validator(kind, libxml2, grammar, free, dtd);
    } catch (error) {
      free();
      throw error;
    }
  }

  validate(root: Element): ValidationResult {
    const { libxml2, kind } = this;
    const entities = this.dtd?.unreadEntityTexts(root) ?? {};
    const unread = unreadEntityIssues(root, entities);
    if (unread.length > 0) return resultOf(unread);
    const xml = selfContainedXml(root, entities);
    // Parsing is a run of its own, because its complaints, such as a repeated xml:id, are not the schema's verdict.
    const document = libxml2.run((diagnostics) => {
      const parsed = libxml2.parse(xml, PARSE.defaultAttributes | PARSE.nothingExternal | PARSE.compact);
      if (!parsed) throw noVerdict(diagnostics);
      return parsed;
    });
    try {
      if (kind === 'relaxng') checkDepth(libxml2, document);
      const validate = (): Diagnostic[] => this.errorsOf(document);
      const errors = kind === 'xsd' ? correctedXsdErrors(libxml2, document, validate) : validate();
      const [top] = libxml2.childElements(document);
      const own = errors.filter((error) => !(error.node === top && isAboutInheritedNamespace(error, root)));
      return resultOf(issuesOf(libxml2, document, root, own));
    } finally {
      libxml2.freeDocument(document);
    }
  }

  dispose(): void {
    undisposed.unregister(this);
    this.free();
  }

  private errorsOf(document: Pointer): Diagnostic[] {
    return this.libxml2.run((diagnostics) => {
      if (this.grammar.accepts(document)) return [];
      const errors = errorsAmong(diagnostics);
      if (errors.length === 0) throw noVerdict(diagnostics);
      return errors;
    });
  }
}

function checkDepth(libxml2: Libxml2, document: Pointer): void {
  let level = libxml2.childElements(document);
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > RELAX_NG_DEPTH) throw tooDeep(RELAX_NG_DEPTH);
    level = level.flatMap((element) => libxml2.childElements(element));
  }
}

/** An element written alone declares the namespaces that it inherits, which to a DTD are undeclared attributes. */
function isAboutInheritedNamespace({ message }: Diagnostic, element: Element): boolean {
  const match = /^No declaration for attribute xmlns(?::(\S+))? /.exec(message);
  if (!match) return false;
  const prefix = match[1] ?? '';
  const inherited = element.getParent()?.getNamespacesInScope()[prefix];
  return inherited !== undefined && inherited === element.getNamespacesInScope()[prefix];
}
