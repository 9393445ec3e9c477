const assert = require("node:assert/strict");
const { useBench } = require("../support/device");
const { refusalsOf } = require("../support/oversized");

// `npm run bench -- oversized` has the times.
describe("oversized input", () => {
  const bench = useBench();

  it("is refused everywhere, by its size", async () => {
    const { device } = bench.start({ panel: "demo" });
    for (const [name, make, attempt] of refusalsOf(device, 2_000_000)) {
      await assert.rejects(async () => attempt(make()), /(2,?000|200),?000|over 64 KB|is too long/, name);
    }
    await assert.rejects(device.write(1n << 1_000_000n, { format: "text" }), /over 1,000 digits/);
  });
});
