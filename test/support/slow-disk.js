// Loaded into a Node-RED, it makes each write of the state file dribble out, so that a kill can land inside one.
const fs = require("node:fs");
const { setTimeout: sleep } = require("node:timers/promises");

const { open } = fs.promises;
fs.promises.open = async function (file, ...rest) {
  const handle = await open(file, ...rest);
  if (!String(file).includes("led1628-state.json")) return handle;
  handle.writeFile = async (text) => {
    const half = text.length >> 1;
    await handle.write(text.slice(0, half));
    console.log("half written");
    await sleep(40);
    await handle.write(text.slice(half));
  };
  return handle;
};
