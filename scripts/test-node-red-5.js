// Runs what `npm test` runs, on Node-RED 5 and Node 24.
const { spawnSync } = require("node:child_process");
const { installNodeRed5 } = require("./node-red-5");

const { node, folder } = installNodeRed5();
const { status } = spawnSync(node, [require.resolve("mocha/bin/mocha.js"), "test/{unit,nodes}/*.test.js"], {
  stdio: "inherit",
  env: { ...process.env, NODE_RED_FOLDER: folder },
});
process.exitCode = status ?? 1;
