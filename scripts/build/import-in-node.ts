/** `import()` for the CommonJS build. It goes to Node itself, because Jest refuses it without a flag. */
export function importInNode(specifier: string): Promise<unknown> {
  const { compileFunction, constants } = process.getBuiltinModule('node:vm');
  const options = {
    filename: import.meta.filename,
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  };
  return compileFunction('return import(specifier)', ['specifier'], options)(specifier);
}
