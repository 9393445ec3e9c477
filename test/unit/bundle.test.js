const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const manifest = require("../../package.json");

const root = path.join(__dirname, "..", "..");
const entries = [manifest.main, ...Object.values(manifest["node-red"].nodes)];
const printedBy = (...args) => JSON.parse(execFileSync(process.execPath, args, { cwd: root }));

describe("the bundled runtime", () => {
  it("serves the library and every node from one file, and loads no package", () => {
    const program = `for (const file of ${JSON.stringify(entries)}) require("./" + file);
      console.log(JSON.stringify(Object.keys(require.cache)));`;
    const withCode = printedBy("-e", program).filter((file) => fs.statSync(file).size > 1000);
    assert.deepEqual(withCode, [path.join(root, "dist", "runtime.js")]);
  });

  it("holds no package but the one whose licence lies beside it", () => {
    const { sources } = JSON.parse(fs.readFileSync(path.join(root, "dist", "runtime.js.map"), "utf8"));
    const packages = sources.flatMap((file) => /node_modules\/([^/]+)/.exec(file)?.[1] ?? []);
    assert.deepEqual([...new Set(packages)], ["jsonc-parser"]);
    assert.ok(fs.existsSync(path.join(root, "dist", "jsonc-parser-LICENSE.md")));
  });

  it("has no script but the bundle and the public entries", () => {
    const scripts = fs
      .readdirSync(path.join(root, "dist"), { recursive: true })
      .filter((file) => file.endsWith(".js"));
    assert.deepEqual(scripts.map((file) => `dist/${file}`).sort(), ["dist/runtime.js", ...entries].sort());
  });

  it("offers the library's exports by name to an ES module", () => {
    const program = `import { Device, Emulator } from "./${manifest.main}";
      console.log(JSON.stringify([Device.name, Emulator.name]));`;
    assert.deepEqual(printedBy("--input-type=module", "-e", program), ["Device", "Emulator"]);
  });

  it("names our functions in a stack trace", () => {
    const { parseWiring } = require("../..");
    assert.throws(() => parseWiring("{"), { stack: /at .*parseWiring/ });
  });

  it("is ASCII, which V8 keeps at one byte a character", () => {
    assert.ok(fs.readFileSync(path.join(root, "dist", "runtime.js")).every((byte) => byte < 0x80));
  });
});
