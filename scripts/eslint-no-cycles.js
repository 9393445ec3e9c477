// An ESLint rule that forbids import cycles. Imports of types count too, since they tie two files together
// for a reader just as much.
const fs = require("node:fs");
const path = require("node:path");
const ts = require("typescript");

function resolve(from, specifier) {
  const file = path.resolve(path.dirname(from), `${specifier}.ts`);
  return specifier.startsWith(".") && fs.existsSync(file) ? file : undefined;
}

/** Each file's imports, read again only when the file changes. */
const cache = new Map();
function importsOf(file) {
  const { mtimeMs } = fs.statSync(file);
  if (cache.get(file)?.mtimeMs !== mtimeMs) {
    const { importedFiles } = ts.preProcessFile(fs.readFileSync(file, "utf8"));
    cache.set(file, {
      mtimeMs,
      imports: importedFiles.flatMap(({ fileName }) => resolve(file, fileName) ?? []),
    });
  }
  return cache.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
  return undefined;
}

module.exports = {
  meta: { type: "problem", messages: { cycle: "This import closes a cycle: {{chain}}" } },
  create: (context) => ({
    "ImportDeclaration, ExportNamedDeclaration[source], ExportAllDeclaration"({ source }) {
      const imported = resolve(context.filename, source.value);
      const files = imported && chainBetween(imported, context.filename);
      if (!files) return;
      const chain = files.map((file) => path.relative(context.cwd, file)).join(" → ");
      context.report({ node: source, messageId: "cycle", data: { chain } });
    },
  }),
};
