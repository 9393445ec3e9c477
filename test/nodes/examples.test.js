const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

const FOLDER = path.join(__dirname, "..", "..", "examples");
const example = (name) => JSON.parse(fs.readFileSync(path.join(FOLDER, `${name}.json`), "utf8"));

describe("examples", () => {
  const flow = useFlows();
  const { start, press, marksOf } = playerOf(flow, useFakeTime());

  it("each have a comment, no function node and no pins", () => {
    for (const file of fs.readdirSync(FOLDER)) {
      const nodes = example(path.parse(file).name);
      const types = nodes.map(({ type }) => type);
      assert.ok(types.includes("comment") && !types.includes("function"), file);
      assert.deepEqual(
        nodes.filter(({ stb, clk, dio }) => stb || clk || dio),
        [],
      );
    }
  });

  it("the demo", async () => {
    await start(require("../../scripts/demo/flows.json"));
    for (const key of ["ok", "up"]) await press("demo-panel", key);
    await flow.shows("demo-panel", "br_7");
    assert.equal(await marksOf("demo-panel"), 0x8c);
  });
});
