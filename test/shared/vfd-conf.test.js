const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { parseWiring } = require("../../src");
const { chipOfVfdConf } = require("../../src/board/vfd-conf");
const { useBench } = require("../support/device");
const { readShared, SHARED } = require("../support/shared");

describe("OpenVFD's own files", () => {
  const bench = useBench();

  for (const { file, chip, wiring } of readShared("vfd-conf/expected.json")) {
    it(`${file} gives its chip and wiring, and lights every bar`, async () => {
      const text = fs.readFileSync(path.join(SHARED, "vfd-conf", file), "utf8");
      assert.equal(chipOfVfdConf(text), chip);
      assert.deepEqual(parseWiring(text), parseWiring(wiring));

      const { device, emulator } = bench.start({ chip, panel: text });
      await device.write("8888");
      const bars = parseWiring(wiring).digits.flatMap((digit) => Object.values(digit).flat());
      assert.deepEqual(emulator.lit.map(String).sort(), bars.map(String).sort());
      assert.deepEqual(emulator.violations, []);
    });
  }
});
