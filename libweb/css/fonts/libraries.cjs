/**
 * The text libraries take longer to load than all the rest of the CSS engine, and most uses need none of them. The
 * engine's API is synchronous, so only `require` can put that off, and bundlers keep it lazy too. This file is not
 * TypeScript, because what tsx compiles gets a `require` that cannot load ES modules.
 */
exports.loadFontkit = () => require("fontkit");
exports.loadLineBreak = () => require("linebreak");
exports.loadBidi = () => {
  // A bundler may choose the package's ES module, which has the factory as its default export.
  const factory = require("bidi-js");
  return (factory.default ?? factory)();
};
