// CommonJS, because only require() is both lazy and synchronous, and bundlers follow it.
exports.loadLabels = orCopy('encoding-lite', () => require('@exodus/bytes/encoding-lite.js'));
exports.loadSingleByte = orCopy('single-byte', () => require('@exodus/bytes/single-byte.js'));
exports.loadMultiByte = orCopy('multi-byte', () => require('@exodus/bytes/multi-byte.js'));

/** Jest cannot always require an ES module, and its jsdom environment hides the `TextDecoder` that these need. */
function orCopy(name, load) {
  let loaded;
  return () => {
    try {
      loaded ??= (!globalThis.TextDecoder && copyOf(name)) || load();
    } catch {
      loaded = copyOf(name);
    }
    return loaded;
  };
}

/** The build's CommonJS copy, loaded in a way that bundlers do not follow. */
function copyOf(name) {
  const nodeModule = globalThis.process?.getBuiltinModule?.('node:module');
  return nodeModule?.createRequire(module.filename)(`./exodus-bytes/${name}.cjs`);
}
