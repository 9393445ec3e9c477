const assert = require("node:assert/strict");
const { digitsOf, useBench } = require("../support/device");
const { bytesOf } = require("../support/segments");

describe("moving content", () => {
  const bench = useBench();
  let device, emulator;
  beforeEach(() => ({ device, emulator } = bench.start({ panel: "demo", refreshMs: 0 })));
  const after = async (ms, text) => {
    await bench.tick(ms);
    assert.deepEqual(digitsOf(emulator.state), bytesOf(text));
  };
  const marks = () => emulator.state.ram[8];

  it("scrolls with points and colons on their characters, and goes round", async () => {
    await device.write("Ab1.2:34", { scrollMs: 100 });
    const colons = [];
    for (const window of [
      "b1.2.3",
      "1.234",
      "2.34_",
      "34__",
      "4___",
      "____",
      "___A",
      "__Ab",
      "_Ab1.",
      "Ab1.2.",
    ]) {
      await after(100, window);
      colons.push(marks());
    }
    assert.deepEqual(colons, [0, 3, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it("restarts a scroll for new text only", async () => {
    await device.write("HELLO");
    await after(300, "ELLO");
    await device.write("HELLO");
    await after(0, "ELLO");
    await after(300, "LLO_");
    await device.write("HELPP");
    await after(0, "HELP");
  });

  it("keeps a scroll's place when only its numerals change", async () => {
    await device.write("HELP 9.5");
    await after(900, "P_9.5");
    await device.write("HELP 10");
    await after(0, "P_10");
    await after(300, "_10_");
  });

  it("shows dashes once a field is stale, and puts out a stale icon", async () => {
    await device.write(12, { width: 2, staleMs: 1000 });
    await device.write(34, { start: 3 });
    await device.write("ON", { indicator: "heat", staleMs: 1500 });
    await bench.tick(900);
    await device.write(13, { width: 2, staleMs: 1000 });
    await assert.rejects(device.write({ number: 1, start: 9 }, { width: 2, staleMs: 1000 }));
    await after(599, "1334");
    assert.equal(marks(), 0x40);
    await after(400, "1334");
    await after(1, "--34");
    assert.deepEqual([marks(), bench.clock.countTimers()], [0, 0]);
  });

  it("blinks text, colons and indicators on one timer, through rewrites", async () => {
    await device.write({ text: "1", width: 1, blink: true, indicators: { play: "blink", heat: true } });
    await device.write({ text: "2:34", start: 2, blink: "colon" });
    assert.deepEqual([bench.clock.countTimers(), marks()], [1, 0x4b]);
    await after(400, "1234");
    await device.write({ text: "2:35", start: 2, blink: "colon" });
    await after(100, "_235");
    assert.equal(marks(), 0x40);
    await after(500, "1235");
    await device.write({ text: "12", indicators: { play: false } });
    assert.deepEqual([bench.clock.countTimers(), marks()], [0, 0x40]);
  });

  it("lays an overlay over content that keeps changing", async () => {
    await device.write(1234);
    await device.write({ text: "HE", start: 1, width: 2, duration: 2000 });
    await device.write(5678);
    await after(1999, "HE78");
    await after(1, "5678");
    assert.equal(bench.clock.countTimers(), 0);
  });

  it("returns from a short overlay to a longer one, and from rapid ones to none", async () => {
    await device.write({ text: "A", duration: 1000 });
    await device.write({ text: "b", duration: 100 });
    await after(100, "A___");
    for (let value = 0; value < 100; value++) {
      await device.write({ number: value, duration: 2000 });
      await bench.tick(10);
    }
    await after(1989, "__99");
    await after(1, "____");
    assert.equal(bench.clock.countTimers(), 0);
  });

  it("keeps one field's overlay through any number in another", async () => {
    await device.write({ text: "Ab", width: 2, duration: 60_000 });
    for (let value = 0; value < 100; value++)
      await device.write({ number: value, start: 3, duration: 5000 - value });
    await after(0, "Ab99");
  });

  it("leaves a kept panel still: no overlay, blinks lit, a scroll at its start", async () => {
    ({ device, emulator } = bench.start({ onStop: "keep" }));
    await device.write("HELLO", { blink: true });
    await device.write({ text: "A", width: 1, duration: 60_000 });
    await after(600, "A___");
    device.close();
    await after(0, "HELL");
  });

  it("does not tick for a scroll that is covered or overwritten", async () => {
    await device.write("HELLO");
    await device.write({ text: "A", duration: 10_000 });
    assert.equal(bench.clock.next(), 10_000);
    for (const start of [1, 3]) await device.write({ number: 11, start, width: 2 });
    await after(0, "1111");
    assert.equal(bench.clock.countTimers(), 0);
  });
});
