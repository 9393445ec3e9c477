const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { mock } = require("node:test");
const { StateFile } = require("../../src/state/state-file");
const { scratchFolder } = require("../../scripts/node-red");
const { useBench } = require("../support/device");
const { mockInstantDisk } = require("../support/instant-disk");

describe("the state file", () => {
  const bench = useBench();
  const { tick } = bench;
  let folder, file, warnings, writes;
  const opened = [];
  function open(options) {
    opened.push(
      new StateFile({ folder, flowName: "flows.json", warn: (text) => warnings.push(text), ...options }),
    );
    return opened.at(-1);
  }
  const onDisk = (id = "a") => JSON.parse(fs.readFileSync(file, "utf8")).flows["flows.json"][id];
  const failWith = (object, method, code) =>
    mock.method(object, method, () => {
      throw Object.assign(new Error(code), { code });
    });
  beforeEach(() => {
    [folder, warnings, writes] = [scratchFolder(), [], 0];
    file = path.join(folder, "led1628-state.json");
    mockInstantDisk(() => writes++);
  });
  afterEach(() => {
    mock.restoreAll();
    // One that is still writing would otherwise retry on real timers, during later tests.
    for (const state of opened.splice(0)) state.close();
  });

  it("has each single change within 3 s, however soon after the last write", async () => {
    const state = open();
    for (const value of [1, 2, 3]) {
      state.set("a", value);
      await tick(2500);
      assert.equal(onDisk(), value);
    }
    assert.equal(open().get("a"), 3);
  });

  for (const [gapMs, ids] of [
    [2000, ["a"]],
    [10_000, ["a"]],
    [2000, ["a", "b", "c"]],
  ]) {
    it(`is written at most 1,500 times a day while ${ids} change every ${gapMs} ms, and ends with the last`, async () => {
      const state = open();
      let value = 0;
      for (let ms = 0; ms < 86_400_000; ms += gapMs) {
        value++;
        for (const id of ids) {
          state.set(id, value);
          bench.clock.tick(gapMs / ids.length);
          if (state.writing) await state.writing;
        }
      }
      await tick(60_000);
      assert.ok(writes >= 1440 && writes <= 1500, `${writes} writes`);
      assert.deepEqual(
        ids.map(onDisk),
        ids.map(() => value),
      );
    });
  }

  it("has a lone change within 3 s during another entry's flood, or after its own", async () => {
    const state = open();
    for (let value = 0; value < 100; value++) {
      state.set("a", value);
      if (value === 80) state.set("b", "lone");
      await tick(1000);
      if (value === 82) assert.equal(onDisk("b"), "lone");
    }
    await tick(20_000);
    state.set("a", "lone");
    await tick(3000);
    assert.equal(onDisk(), "lone");
  });

  it("has a flood's last change 3 s after it ends", async () => {
    const state = open();
    for (let value = 1; value <= 50; value++) {
      state.set("a", value);
      await tick(value < 50 ? 2000 : 3000);
    }
    assert.equal(onDisk(), 50);
  });

  it("is not written for a value that it has, or has again", async () => {
    const state = open();
    state.set("a", { value: 1 });
    await tick(2000);
    for (const value of [1, 2, 1]) state.set("a", { value });
    await tick(120_000);
    assert.deepEqual([onDisk(), writes], [{ value: 1 }, 1]);
  });

  it("keeps what a second Node-RED has written for another flow file", async () => {
    const states = [open(), open({ flowName: "other.json" })];
    for (const [index, state] of states.entries()) {
      state.set("a", index);
      await state.save();
    }
    assert.deepEqual([open().get("a"), open({ flowName: "other.json" }).get("a")], [0, 1]);
  });

  it("gives each of version 1's entries to the first flow file that has its node, for good", async () => {
    fs.writeFileSync(file, '{"version": 1, "nodes": {"a": 1, "b": 2, "c": 3}}');
    const other = open({ flowName: "other.json" });
    other.set("c", undefined);
    other.keepOnly((id) => id !== "a");
    await other.save();
    assert.deepEqual(
      ["a", "b", "c"].map((id) => open().get(id)),
      [1, undefined, undefined],
    );
    assert.deepEqual(
      ["b", "c"].map((id) => open({ flowName: "other.json" }).get(id)),
      [2, undefined],
    );
  });

  const nested = (open, close) => `${open.repeat(100_000)}1${close.repeat(100_000)}`;
  for (const [name, text, cause] of [
    ["torn", '{"version": 1, "nodes": {"a": ', /JSON/],
    ["empty", "", /JSON/],
    ["zeroed", "\0".repeat(64), /JSON/],
    ["newer", '{"version": 3, "nodes": {"a": 1}}', /a newer release/],
    ["foreign", "[1]", /no state file/],
    ["hollow", '{"version": 2, "flows": {"flows.json": null}}', /no state file/],
    ["deeply nested", `{"version": 1, "nodes": {"a": ${nested("[", "]")}}}`, /nested too deeply/],
    ["deeply named", `{"version": 2, "flows": {"x": ${nested('{"a":', "}")}}}`, /nested too deeply/],
  ]) {
    it(`sets a ${name} file aside with one warning, beside any earlier one`, async () => {
      fs.writeFileSync(`${file}.unreadable`, "earlier");
      fs.writeFileSync(file, text);
      const state = open();
      assert.equal(state.get("a"), undefined);
      state.set("a", 5);
      await tick(2000);
      const aside = ["", "-2"].map((suffix) => fs.readFileSync(`${file}.unreadable${suffix}`, "utf8"));
      assert.deepEqual([aside, onDisk(), warnings.length], [["earlier", text], 5, 1]);
      assert.match(warnings[0], cause);
    });
  }

  for (const readOnly of [false, true]) {
    it(`never writes over a file that it can neither read nor move${readOnly ? ", under readOnly" : ""}`, async () => {
      fs.writeFileSync(file, "torn");
      const renaming = readOnly ? undefined : failWith(fs, "renameSync", "EROFS");
      const state = open({ readOnly });
      renaming?.mock.restore();
      state.set("a", 1);
      await tick(20_000);
      state.saveSync();
      assert.deepEqual([fs.readFileSync(file, "utf8"), warnings.length, state.get("a")], ["torn", 1, 1]);
    });
  }

  for (const [method, code] of [
    ["rename", "ENOSPC"],
    ["open", "EROFS"],
  ]) {
    it(`warns once of ${code}, keeps the old file, and catches up when the disk is back`, async () => {
      const state = open();
      state.set("a", 1);
      state.saveSync();
      const failing = failWith(fs.promises, method, code);
      for (const value of [2, 3, 4]) {
        state.set("a", value);
        await tick(10_000);
        await state.writing;
      }
      assert.deepEqual([onDisk(), warnings.length, fs.readdirSync(folder).length], [1, 1, 1]);
      assert.match(warnings[0], new RegExp(code));
      failing.mock.restore();
      await tick(10_000);
      assert.equal(onDisk(), 4);
    });
  }

  for (const save of ["save", "saveSync"]) {
    it(`keeps the good file when the kernel takes only a part of ${save}'s write`, function () {
      if (process.platform !== "linux") this.skip();
      const state = open();
      state.set("a", 1);
      state.saveSync();
      const script = `
        const { StateFile } = require(${JSON.stringify(require.resolve("../../src/state/state-file"))});
        const state = new StateFile({ folder: ${JSON.stringify(folder)}, flowName: "flows.json", warn: console.log });
        state.set("a", "x".repeat(5000));
        state.${save}();`;
      // A limit on a file's size cuts a write short, as a nearly full disk does.
      const node = [process.execPath, "--require", require.resolve("tsx/cjs"), "-e", script];
      const limited = ["-c", 'ulimit -f 1; TSX_DISABLE_CACHE=1 exec "$@"', "sh", ...node];
      assert.match(execFileSync("sh", limited, { encoding: "utf8" }), /Cannot save .*EFBIG/);
      assert.equal(onDisk(), 1);
    });
  }

  it("leaves no retry behind when its last write fails", () => {
    const state = open();
    state.set("a", 1);
    failWith(fs, "renameSync", "ENOSPC");
    state.close();
    assert.deepEqual([warnings.length, bench.clock.countTimers()], [1, 0]);
  });

  it("leaves the file to its successor, even in the middle of a write", async () => {
    const first = open();
    first.set("a", 1);
    const { rename } = fs.promises;
    let second;
    mock.method(fs.promises, "rename", (from, to) => {
      if (!second) {
        first.close();
        second = open();
      }
      return rename(from, to);
    });
    await first.save();
    assert.equal(second.get("a"), 1);
    second.set("a", 2);
    await tick(15_000);
    assert.deepEqual([onDisk(), warnings], [2, []]);
  });

  it("writes through a link", () => {
    const elsewhere = path.join(folder, "kept.json");
    fs.writeFileSync(elsewhere, '{"version": 1, "nodes": {}}');
    fs.symlinkSync(elsewhere, file);
    const state = open();
    state.set("a", 1);
    state.saveSync();
    assert.deepEqual([fs.lstatSync(file).isSymbolicLink(), onDisk()], [true, 1]);
  });

  for (const [name, content] of [
    ["is not there yet", undefined],
    ["is torn", '{"version": 2, "flo'],
  ]) {
    it(`keeps a link whose file ${name}`, () => {
      fs.mkdirSync(path.join(folder, "data"));
      if (content) fs.writeFileSync(path.join(folder, "data", "kept.json"), content);
      fs.symlinkSync(path.join("data", "kept.json"), file);
      const state = open();
      state.set("a", 1);
      state.saveSync();
      assert.deepEqual([fs.lstatSync(file).isSymbolicLink(), onDisk()], [true, 1]);
    });
  }

  it("leaves a folder alone that the link leads to", () => {
    fs.mkdirSync(path.join(folder, "data"));
    fs.symlinkSync("data", file);
    open();
    assert.deepEqual(fs.readdirSync(folder).sort(), ["data", "led1628-state.json"]);
    assert.match(warnings[0], /leads to no file/);
  });

  it("reads a file that Notepad has saved, and clears away only its own half-written ones", () => {
    fs.writeFileSync(file, '\ufeff{"version": 1,\r\n"nodes": {"a": 1}}');
    for (const suffix of [".2837-12.tmp", ".bak", ".20261224"]) fs.writeFileSync(file + suffix, "");
    assert.equal(open().get("a"), 1);
    assert.deepEqual(fs.readdirSync(folder).sort(), [
      "led1628-state.json",
      "led1628-state.json.20261224",
      "led1628-state.json.bak",
    ]);
  });
});
