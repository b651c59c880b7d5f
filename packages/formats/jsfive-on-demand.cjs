// Stands in for jsfive under Node, so that only a program that reads OMX loads it. `importNetwork` is
// synchronous and cannot wait for `import()`, which is why this file is CommonJS.
exports.File = function File(buffer) {
  const jsfive = require("jsfive");
  return new jsfive.File(buffer);
};
