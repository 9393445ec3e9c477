// What the flow library can learn of the package without running it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const acorn = require("acorn");
const manifest = require("../../package.json");

const root = path.join(__dirname, "..", "..");
const read = (file) => fs.readFileSync(path.join(root, file), "utf8");
const NODES = Object.entries(manifest["node-red"].nodes);
const CONFIG_NODE = "led1628-device";

const scriptOf = (entry) =>
  read(entry.replace(/\.js$/, ".html"))
    .split('<script type="text/javascript">')
    .slice(1)
    .map((rest) => rest.split("</script>")[0])
    .join("\n");

function registrationsIn(tree) {
  if (!tree || typeof tree !== "object") return [];
  const here = tree.type === "CallExpression" && tree.callee.property?.name === "registerType";
  return [...(here ? [tree] : []), ...Object.values(tree).flatMap(registrationsIn)];
}

/** The members of an object literal, which must all be written `name: value`. */
function membersOf(tree) {
  assert.equal(tree.type, "ObjectExpression");
  return Object.fromEntries(
    tree.properties.map(({ type, computed, key, value }) => {
      assert.deepEqual([type, computed, key?.type], ["Property", false, "Identifier"]);
      return [key.name, value];
    }),
  );
}

const isLiteral = (tree) =>
  tree?.type === "ArrayExpression" ? tree.elements.every(isLiteral) : tree?.type === "Literal";

function registeredBy(entry) {
  let definition;
  const RED = { _: (key) => key, nodes: { registerType: (_, given) => (definition = given) } };
  const document = { head: { appendChild: () => ({}) }, createElement() {} };
  vm.runInNewContext(`var window = this;${read("resources/editor.js")}${scriptOf(entry)}`, { RED, document });
  return definition;
}

describe("the flow library", () => {
  for (const [type, entry] of NODES) {
    it(`can read ${type} from its literals`, () => {
      const calls = registrationsIn(acorn.parse(scriptOf(entry), { ecmaVersion: "latest" }));
      assert.deepEqual(
        calls.map((call) => call.arguments[0].value),
        [type],
      );
      const definition = membersOf(calls[0].arguments[1]);
      const looks = type === CONFIG_NODE ? [] : ["color", "icon", "inputs", "outputs", "paletteLabel"];
      for (const name of ["category", ...looks]) assert.equal(definition[name]?.type, "Literal", name);
      const defaults = membersOf(definition.defaults);
      assert.ok(defaults.name);
      for (const [name, property] of Object.entries(defaults))
        assert.ok(isLiteral(membersOf(property).value), name);
    });
  }

  it("leaves validators their second parameter, without which Node-RED shows no reason", () => {
    const validators = NODES.flatMap(([, entry]) =>
      Object.values(registeredBy(entry).defaults).flatMap(({ validate }) => validate ?? []),
    );
    assert.deepEqual(new Set(validators.map(({ length }) => length)), new Set([2]));
  });

  it("leaves validators their node", () => {
    const { validate } = registeredBy(manifest["node-red"].nodes[CONFIG_NODE]).defaults.panel;
    assert.equal(validate.call({ chip: "TM1638" }, "qyf-tm1638", {}), true);
    assert.equal(typeof validate.call({ chip: "TM1618" }, "qyf-tm1638", {}), "string");
  });

  it("finds an example of every node", () => {
    const used = fs
      .readdirSync(path.join(root, "examples"))
      .flatMap((file) => JSON.parse(read(`examples/${file}`)).map(({ type }) => type));
    assert.deepEqual(
      NODES.filter(([type]) => !used.includes(type)),
      [],
    );
  });
});
