// CommonJS, because only require() is both lazy and synchronous, and bundlers follow it.
exports.loadLabels = orCopy('encoding-lite', () => require('@exodus/bytes/encoding-lite.js'));
exports.loadSingleByte = orCopy('single-byte', () => require('@exodus/bytes/single-byte.js'));
exports.loadMultiByte = orCopy('multi-byte', () => require('@exodus/bytes/multi-byte.js'));

/** Jest cannot require an ES module, so it gets the build's CommonJS copy, in a way that bundlers do not follow. */
function orCopy(name, load) {
  let loaded;
  return () => {
    try {
      loaded ??= load();
    } catch {
      loaded = process.getBuiltinModule('node:module').createRequire(module.filename)(`./exodus-bytes/${name}.cjs`);
    }
    return loaded;
  };
}
