import { type Resource, ResourceLoader } from '@xmlwright/resources';
import type { Document, Element } from 'xmlwright';
import { encodingFor } from 'xmlwright/internal';
import type { Engine, SerializedResult, SerializedResults } from '../engine.js';
import type { XsltError } from '../errors.js';
import type { RunOptions, StylesheetOptions } from '../options.js';
import { StylesheetFault } from './fault.js';
import { FunctionLibrary } from './functions/library.js';
import { methodOf, PLAIN_XML, serialize } from './output/serialize.js';
import type { OutputMethod, OutputSettings } from './output/settings.js';
import { dynamicError, staticError } from './run/explain.js';
import type { MachineLimits } from './run/machine.js';
import { type CheckedStylesheet, type ResultTree, Transformation } from './run/transformation.js';
import { checkStylesheet } from './stylesheet/check.js';
import { DeclarationTables } from './stylesheet/declarations.js';
import { isNewerFault } from './stylesheet/expressions.js';
import { StylesheetModules } from './stylesheet/modules.js';
import { ModeRules } from './stylesheet/rules.js';
import { outputTooLarge } from './tree/builder.js';

const DEFAULT_LIMITS: MachineLimits = { depth: 50_000, output: 2 ** 28, steps: Number.POSITIVE_INFINITY };

export const createLoader = (options: StylesheetOptions): ResourceLoader =>
  new ResourceLoader(options, options.readFiles === false ? 'none' : 'any');

/** Says that a stylesheet needs a later version of XSLT. `error` shows the first place where it does. */
export class NeedsLaterVersion {
  constructor(readonly error: XsltError) {}
}

/**
 * Reads and checks a stylesheet. Unless the option `engine` asks for this engine, a stylesheet that has or needs a
 * later version is left to saxon-js. Calling the result again, after `resolve` has promised a file, goes on reading.
 */
export function builtinCompiler(
  source: Resource,
  loader: ResourceLoader,
  options: StylesheetOptions,
): () => BuiltinStylesheet | NeedsLaterVersion {
  const mayDecline = options.engine !== 'builtin';
  const modules = new StylesheetModules(source, loader, mayDecline);
  return () => {
    try {
      return new BuiltinStylesheet(new DeclarationTables(modules, modules.readDeclarations()), options);
    } catch (error) {
      const fault =
        error instanceof RangeError
          ? new StylesheetFault(null, 'the stylesheet nests too deeply', { cause: error })
          : error;
      if (!(fault instanceof StylesheetFault)) throw error;
      if (mayDecline && isNewerFault(fault)) return new NeedsLaterVersion(staticError(fault, modules));
      throw staticError(fault, modules);
    }
  };
}

/** A stylesheet that the built-in engine runs. The caller has checked the arguments of its methods. */
export class BuiltinStylesheet implements Engine, CheckedStylesheet {
  readonly name = 'builtin';
  readonly library: FunctionLibrary;
  readonly limits: MachineLimits;
  private readonly rules = new Map<string, ModeRules>();

  constructor(
    readonly declarations: DeclarationTables,
    private readonly options: StylesheetOptions,
  ) {
    const {
      depth = DEFAULT_LIMITS.depth,
      output = DEFAULT_LIMITS.output,
      steps = DEFAULT_LIMITS.steps,
    } = options.limits ?? {};
    this.limits = { depth, output, steps };
    this.library = new FunctionLibrary(declarations, options.functions);
    checkStylesheet(declarations, (name, element) => this.library.find(name, element));
  }

  rulesOf(mode: string): ModeRules {
    const rules = this.rules.get(mode) ?? new ModeRules(this.declarations, mode);
    this.rules.set(mode, rules);
    return rules;
  }

  createLoader(): ResourceLoader {
    return createLoader(this.options);
  }

  run(input: Document | Element, options: RunOptions, asPlainXml: boolean): SerializedResults {
    return this.runWith(input, options, (settings) => (asPlainXml ? null : settings));
  }

  /** `choose` gets the settings of `xsl:output` and the method that they lead to. It gives those to use, or `null` for plain XML. */
  runWith(
    input: Document | Element,
    options: RunOptions,
    choose: (settings: OutputSettings, method: OutputMethod) => OutputSettings | null,
  ): SerializedResults {
    const { modules, output } = this.declarations;
    const transformation = new Transformation(this, input, options);
    const root = transformation.run();
    let size = 0;
    const write = ({ root, settings }: ResultTree): SerializedResult => {
      let { encoding = 'UTF-8' } = settings;
      if (encodingFor(encoding) === null) {
        transformation.message(`warning: the encoding "${encoding}" is not supported, so the result is in UTF-8`);
        encoding = 'UTF-8';
      }
      const text = serialize(root, { ...settings, encoding });
      size += text.length;
      if (size > this.limits.output) throw outputTooLarge(this.limits.output);
      return { text, encoding };
    };
    try {
      const principal = write({ root, settings: choose(output, methodOf(root, output)) ?? PLAIN_XML });
      return {
        principal,
        further: new Map([...transformation.resultDocuments].map(([href, tree]) => [href, write(tree)])),
      };
    } catch (error) {
      throw dynamicError(error, null, transformation.machine.frame, modules);
    }
  }
}
