/** An import as rolldown prints it. */
const IMPORT = /^import (\{.*\}|\* as \S+) from "(.*)";$/gm;

/**
 * Turns imports into constants. `moduleFor` gives the expression that stands for a module, or `null` to keep its import.
 * It is also told which exports are imported by name.
 */
export function replaceImports(code: string, moduleFor: (specifier: string, names: string[]) => string | null): string {
  return code.replace(IMPORT, (statement, clause: string, specifier: string) => {
    const module = moduleFor(specifier, clause.match(/(?<=[{,] )[\w$]+/g) ?? []);
    return module ? `const ${clause.replace('* as ', '').replaceAll(' as ', ': ')} = ${module};` : statement;
  });
}
