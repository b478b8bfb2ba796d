// A user's minifier cannot shorten the names of members, so the build shortens the private ones, which TypeScript
// lets nobody use outside their class.
import type { Plugin } from 'rolldown';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';

const LETTERS = 'etnrisoaucldfhpmgwxybvkjqzETNRISOAUCLDFHPMGWXYBVKJQZ';

/** A shorthand, as in `const { name } = this`, also names a variable. */
type Name = ESTree.Span & { name: string; isShorthand?: boolean };

/** Where a module names members. */
interface Mentions {
  readonly declaredPrivate: Name[];
  readonly onThis: Name[];
  /** These may be of another object of the same class, or of anything else, so such a name is left alone. */
  readonly unsure: Name[];
}

const isName = (node: ESTree.Node): node is ESTree.Node & Name => node.type === 'Identifier';

function survey(code: string, file: string): [ESTree.Class[], Mentions] {
  const classes: ESTree.Class[] = [];
  const mentions: Mentions = { declaredPrivate: [], onThis: [], unsure: [] };
  const declare = (accessibility: unknown, key: ESTree.Node): void => {
    if (accessibility === 'private' && isName(key) && key.name !== 'constructor') mentions.declaredPrivate.push(key);
  };
  const patternsOfThis = new Set<ESTree.Node>();
  new Visitor({
    ClassDeclaration: (node) => void classes.push(node),
    PropertyDefinition: ({ accessibility, key }) => declare(accessibility, key),
    MethodDefinition({ accessibility, key, value }) {
      declare(accessibility, key);
      for (const each of value.params) {
        if (each.type !== 'TSParameterProperty' || !isName(each.parameter)) continue;
        const asVariable = new RegExp(`(?<!\\w\\.)\\b${each.parameter.name}\\b`, 'g');
        if (code.slice(value.start, value.end).match(asVariable)?.length === 1)
          declare(each.accessibility, each.parameter);
      }
    },
    MemberExpression({ object, property, computed }) {
      if (!computed && isName(property))
        mentions[object.type === 'ThisExpression' ? 'onThis' : 'unsure'].push(property);
    },
    VariableDeclarator({ id, init }) {
      if (init?.type === 'ThisExpression') patternsOfThis.add(id);
    },
    ObjectPattern(pattern) {
      for (const each of pattern.properties) {
        if (each.type !== 'Property' || !isName(each.key)) continue;
        mentions[patternsOfThis.has(pattern) ? 'onThis' : 'unsure'].push({ ...each.key, isShorthand: each.shorthand });
      }
    },
  }).visit(parseSync(file, code).program);
  return [classes, mentions];
}

/** Each place to rewrite in one class, with its new text. */
function renamesIn({ start, end, superClass }: ESTree.Class, mentions: Mentions): [Name, string][] {
  // A subclass would take the letters of the class that it extends.
  if (superClass) return [];
  const inside = (names: Name[]): Name[] => names.filter((name) => name.start > start && name.end < end);
  const declared = inside(mentions.declaredPrivate);
  const unsure = new Set(inside(mentions.unsure).map(({ name }) => name));
  const names = [...new Set(declared.map(({ name }) => name))].filter((name) => !unsure.has(name));
  return [...declared, ...inside(mentions.onThis)].flatMap((place): [Name, string][] => {
    const letter = LETTERS[names.indexOf(place.name)];
    return letter ? [[place, place.isShorthand ? `${letter}: ${place.name}` : letter]] : [];
  });
}

function shorten(code: string, file: string): string {
  const [classes, mentions] = survey(code, file);
  return classes
    .flatMap((node) => renamesIn(node, mentions))
    .sort(([a], [b]) => b.start - a.start)
    .reduce((text, [{ start, name }, short]) => text.slice(0, start) + short + text.slice(start + name.length), code);
}

export const shortenPrivateNames: Plugin = {
  name: 'shorten-private-names',
  transform: {
    // Lean nodes inherit from slimdom's, whose own members are letters.
    filter: { id: { include: /packages[/\\](?:base|xpath|core)[/\\].*\.ts$/, exclude: /v31|slimdom-internals/ } },
    handler: shorten,
  },
};
