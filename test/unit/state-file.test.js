const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { mock } = require("node:test");
const { StateFile } = require("../../dist/src/state/state-file");
const { scratchFolder } = require("../../scripts/node-red");
const { useBench } = require("../support/device");
const { eventually } = require("../support/eventually");

describe("the state file", () => {
  const bench = useBench();
  let folder, file, warnings;
  const open = () => new StateFile(folder, (text) => warnings.push(text));
  const onDisk = () => fs.existsSync(file) && JSON.parse(fs.readFileSync(file, "utf8")).nodes.a;
  async function tick(state, ms) {
    await bench.tick(ms);
    await eventually(() => assert.equal(state.writesUnderWay, 0));
  }
  const failWith = (method, code) =>
    mock.method(fs, method, (...args) => {
      const error = Object.assign(new Error(code), { code });
      if (typeof args.at(-1) !== "function") throw error;
      args.at(-1)(error);
    });
  beforeEach(() => {
    [folder, warnings] = [scratchFolder(), []];
    file = path.join(folder, "led1628-state.json");
  });
  afterEach(() => {
    mock.restoreAll();
    fs.rmSync(folder, { recursive: true });
  });

  it("has each single change within 3 s, however soon after the last write", async () => {
    const state = open();
    for (const value of [1, 2, 3]) {
      state.set("a", value);
      await tick(state, 2500);
      assert.equal(onDisk(), value);
    }
    assert.equal(open().get("a"), 3);
  });

  for (const gapMs of [250, 1000]) {
    it(`is written once in 10 s during a change every ${gapMs} ms, and ends with the last`, async () => {
      const state = open();
      const writtenAt = [];
      for (let ms = 0, seen = false; ms < 45_000; ms += gapMs) {
        if (ms < 35_000) state.set("a", ms);
        await tick(state, gapMs);
        if (seen !== (seen = onDisk())) writtenAt.push(ms + gapMs);
      }
      assert.deepEqual([writtenAt, onDisk()], [[2000, 12_000, 22_000, 32_000, 42_000], 35_000 - gapMs]);
    });
  }

  it("is not written for a value that it has", async () => {
    const state = open();
    state.set("a", { value: 1 });
    state.saveSync();
    state.set("a", { value: 1 });
    assert.deepEqual([onDisk(), bench.clock.countTimers()], [{ value: 1 }, 0]);
  });

  for (const [name, text, cause] of [
    ["torn", '{"version": 1, "nodes": {"a": ', /JSON/],
    ["empty", "", /JSON/],
    ["zeroed", "\0".repeat(64), /JSON/],
    ["newer", '{"version": 2, "nodes": {"a": 1}}', /a newer release/],
    ["foreign", "[1]", /no state file/],
  ]) {
    it(`sets a ${name} file aside with one warning, beside any earlier one`, async () => {
      fs.writeFileSync(`${file}.unreadable`, "earlier");
      fs.writeFileSync(file, text);
      const state = open();
      assert.equal(state.get("a"), undefined);
      state.set("a", 5);
      await tick(state, 2000);
      const aside = ["", "-2"].map((suffix) => fs.readFileSync(`${file}.unreadable${suffix}`, "utf8"));
      assert.deepEqual([aside, onDisk(), warnings.length], [["earlier", text], 5, 1]);
      assert.match(warnings[0], cause);
    });
  }

  it("never writes over a file that it can neither read nor move", async () => {
    fs.writeFileSync(file, "torn");
    failWith("renameSync", "EROFS");
    const state = open();
    mock.restoreAll();
    state.set("a", 1);
    await tick(state, 20_000);
    state.saveSync();
    assert.deepEqual([fs.readFileSync(file, "utf8"), warnings.length, state.get("a")], ["torn", 1, 1]);
  });

  for (const [method, code] of [
    ["write", "ENOSPC"],
    ["open", "EROFS"],
  ]) {
    it(`warns once of ${code}, keeps the old file, and catches up when the disk is back`, async () => {
      const state = open();
      state.set("a", 1);
      state.saveSync();
      failWith(method, code);
      for (const value of [2, 3, 4]) {
        state.set("a", value);
        await tick(state, 10_000);
      }
      assert.deepEqual([onDisk(), warnings.length, fs.readdirSync(folder).length], [1, 1, 1]);
      assert.match(warnings[0], new RegExp(code));
      mock.restoreAll();
      await tick(state, 10_000);
      assert.equal(onDisk(), 4);
    });
  }

  it("reads a file that Notepad has saved, and clears away only its own half-written ones", () => {
    fs.writeFileSync(file, '\ufeff{"version": 1,\r\n"nodes": {"a": 1}}');
    for (const suffix of [".2837461923", ".bak", ".1"]) fs.writeFileSync(file + suffix, "");
    assert.equal(open().get("a"), 1);
    assert.deepEqual(fs.readdirSync(folder).sort(), [
      "led1628-state.json",
      "led1628-state.json.1",
      "led1628-state.json.bak",
    ]);
  });
});
