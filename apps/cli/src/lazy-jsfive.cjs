// Stands in for jsfive in the command's bundles, so that only a run that reads OMX loads it.
Object.defineProperty(exports, "File", {
  enumerable: true,
  get: () => require(require("node:path").join(__dirname, "jsfive.cjs")).File,
});
