// Runs dist/dict.cjs with the code that the build compiled from it. Another version of V8 rejects that, and compiles.
const fs = require("node:fs");
const path = require("node:path");
const { Script } = require("node:vm");

const file = path.join(__dirname, "../dist/dict.cjs");
exports.cacheFile = `${file}.cache`;

exports.load = () => {
  const cachedData = fs.existsSync(exports.cacheFile) ? fs.readFileSync(exports.cacheFile) : undefined;
  const source = `(function (exports, require, __filename) {${fs.readFileSync(file, "utf8")}\n})`;
  const script = new Script(source, { filename: file, cachedData });
  const exported = { script };
  script.runInThisContext()(exported, require, file);
  return exported;
};
