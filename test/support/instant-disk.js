const fs = require("node:fs");
const { mock } = require("node:test");

/** A disk that needs no real time, so that only the product decides what a cut at a fake moment loses. */
function mockInstantDisk(onWrite = () => {}) {
  mock.method(fs.promises, "open", async (file) => ({
    writeFile: async (text) => fs.writeFileSync(file, text),
    sync: async () => {},
    close: async () => {},
  }));
  mock.method(fs.promises, "rename", async (from, to) => {
    fs.renameSync(from, to);
    onWrite();
  });
}

module.exports = { mockInstantDisk };
