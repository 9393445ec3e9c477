// The commands are read from the README and from the fault itself, so these test what a user is told.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { name } = require("../../package.json");
const { scratchFolder } = require("../../scripts/node-red");
const { NPM_VERSIONS, shellWithNpm } = require("./npm-versions");
const { pack, root } = require("./shell");

const readme = fs.readFileSync(path.join(root, "README.md"), "utf8");
const readmeCommands = (source) =>
  /^cd ~\/\.node-red\n([^`]+)```/m.exec(readme)[1].replace("<source>", `'${source}'`);

// A Device asks for these packages only where there is GPIO, so the loaders are called directly.
const FAULTS = `import { loadKoffi, loadOnoff } from "./src/gpio/optional";
  const faults = {};
  for (const [name, load] of [["onoff", loadOnoff], ["koffi", loadKoffi]])
    try { load(); } catch (error) { faults[name] = error.message; }
  console.log(JSON.stringify(faults));`;

/** Runs inside the installed package, to find what the package would find. */
function faultsIn(userDir, shell) {
  const outfile = path.join(userDir, "node_modules", name, "dist", "faults.js");
  esbuild.buildSync({
    stdin: { contents: FAULTS, resolveDir: root },
    bundle: true,
    platform: "node",
    outfile,
  });
  return JSON.parse(shell(userDir, `node '${outfile}'`));
}

// Each way of ending up without onoff, on the npm where it happens.
const MISHAPS = {
  10: { "no compiler": "CXX=false npm install", "--ignore-scripts": "npm install --ignore-scripts" },
  11: { "no compiler": "CXX=false npm install" },
  12: { "a plain install": "npm install", "--omit=optional": "npm install --omit=optional" },
};

describe("our install advice", function () {
  this.timeout(900_000);
  let work, tarball;
  before(() => {
    work = scratchFolder();
    tarball = pack(work);
  });

  for (const version of NPM_VERSIONS) {
    describe(`on npm ${version}`, () => {
      let shell, userDir;
      const inUserDir = (script) => shell(userDir, script);
      const faults = () => faultsIn(userDir, shell);
      before(() => {
        shell = shellWithNpm(version);
        assert.equal(shell(work, "npm --version"), version);
      });
      beforeEach(() => {
        userDir = fs.mkdtempSync(path.join(work, "user-"));
        fs.writeFileSync(
          path.join(userDir, "package.json"),
          '{ "name": "node-red-project", "private": true }',
        );
      });

      it("the README's commands install the tarball with both back ends", () => {
        inUserDir(readmeCommands(tarball));
        assert.deepEqual(faults(), {});
      });

      it("the README's commands install a git URL with both back ends", () => {
        inUserDir(readmeCommands(`git+file://${root}`));
        assert.deepEqual(faults(), {});
      });

      for (const [mishap, install] of Object.entries(MISHAPS[parseInt(version)])) {
        it(`the fault's command mends onoff after ${mishap}`, () => {
          inUserDir(`${install} '${tarball}'`);
          const { onoff } = faults();
          assert.match(onoff, /^onoff cannot load/);
          inUserDir(/run "([^"]+)"/.exec(onoff)[1]);
          assert.deepEqual(faults(), {});
        });
      }
    });
  }
});
