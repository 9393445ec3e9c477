// Loaded into a Node-RED, it makes each write of the state file dribble out, so that a kill can land inside one.
const fs = require("node:fs");

const { write } = fs;
fs.write = function (descriptor, data, ...rest) {
  if (!String(data).includes('"nodes"')) return write(descriptor, data, ...rest);
  const bytes = Buffer.from(data);
  const half = bytes.length >> 1;
  fs.writeSync(descriptor, bytes, 0, half, 0);
  console.log("half written");
  setTimeout(() => write(descriptor, bytes, half, bytes.length - half, half, rest.at(-1)), 40);
};
