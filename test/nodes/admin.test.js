const assert = require("node:assert/strict");
const { VirtualKeys } = require("../../nodes/common/admin/virtual-keys");
const { Device } = require("../../src");
const { flowWith, useFakeTime, useFlows } = require("../support/flow");

describe("admin routes", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const call = (method, path, body) => flow.helper.request()[method](`/led1628/${path}`).send(body);
  const keyNode = { id: "keys", type: "led1628-key-read", z: "tab", device: "panel", wires: [["heard"]] };
  let heard;
  beforeEach(async () => {
    await flow.load([
      ...flowWith("display-write", {}, { panel: "demo" }),
      keyNode,
      { id: "heard", type: "helper", z: "tab" },
    ]);
    heard = flow.record("heard");
  });

  it("name what is wrong with a call", async () => {
    await call("get", "devices/nope").expect(404, /No device/);
    await call("get", "devices/n").expect(404);
    await call("post", "devices/panel/keys", { key: "eject", down: true }).expect(400, /one of power/);
    await call("post", "devices/panel/keys", { key: "ok" }).expect(400, /down must be/);
    await call("put", "wizards/nope", { leds: [] }).expect(404);
  });

  it("let go of a leased key that is not renewed, and of no other", async () => {
    await call("post", "devices/panel/keys", { key: "up", down: true, lease: true });
    await call("post", "devices/panel/keys", { key: "ok", down: true });
    await time.tick(3100);
    assert.deepEqual(
      heard.map(({ topic, payload }) => `${topic} ${payload}`),
      ["up press", "ok press", "up release"],
    );
  });

  it("publish at most 30 updates a second, and none unwatched", async () => {
    const { events } = flow.helper._RED;
    const updates = [];
    const listener = ({ topic, data }) => topic === "led1628/live" && updates.push(data);
    events.on("comms", listener);
    const updatesInASecond = async () => {
      updates.length = 0;
      for (let value = 1; value <= 200; value++) {
        flow.send("n", value);
        await time.tick(5);
      }
      return updates.length;
    };
    assert.equal(await updatesInASecond(), 0);
    await call("put", "watchers/me", {}).expect(200);
    const count = await updatesInASecond();
    assert.ok(count >= 10 && count <= 30, `${count} updates`);
    await time.tick(100);
    assert.equal(updates.at(-1).states[0].ram[2], 0x5b);
    await time.tick(8000);
    assert.equal(await updatesInASecond(), 0);
    events.off("comms", listener);
  });

  it("list frames without polls and refreshes, unless asked", async () => {
    await time.tick(1100);
    const purposes = async (query) =>
      [
        ...new Set(
          (await call("get", `devices/panel/monitor${query}`)).body.frames.map(({ purpose }) => purpose),
        ),
      ].sort();
    assert.deepEqual(await purposes(""), ["start"]);
    assert.deepEqual(await purposes("?routine=true"), ["poll", "refresh", "start"]);
  });

  for (const ending of ["ends", "is abandoned"]) {
    it(`hold writes and keys back for the wizard, until it ${ending}`, async () => {
      const path = `wizards/${(await call("post", "devices/panel/wizard", {}).expect(200)).body.session}`;
      await call("post", "devices/panel/wizard", {}).expect(409, /already running/);
      await call("put", path, {
        leds: [
          [7, 1],
          [1, 12],
        ],
      }).expect(400, /No mode/);
      await call("put", path, { leds: [[1, 14]] }).expect(200);
      for (const value of [1, 42]) flow.send("n", value);
      await call("post", `${path}/keys`, { key: "ok", down: true });
      await time.tick(1500);
      await flow.shows("panel", "____");
      const { lit, pressed } = (await call("put", path, { leds: [[1, 14]] })).body;
      assert.deepEqual({ lit, pressed }, { lit: [[1, 14]], pressed: [[5, 1]] });

      if (ending === "ends") await call("delete", path);
      await time.tick(ending === "ends" ? 100 : 8100);
      await flow.shows("panel", "__42");
      assert.deepEqual([(await flow.state("panel")).grids, heard], [5, []]);
    });
  }

  it("test a panel, deployed or not, and give its display back", async () => {
    flow.send("n", 42);
    for (const [id, settings, pins] of [
      ["panel", undefined, { stb: null, clk: null, dio: null }],
      ["new", { stb: "GPIO5", clk: 13, dio: 6 }, { stb: 5, clk: 13, dio: 6 }],
    ]) {
      const { body } = await call("post", `devices/${id}/test`, { settings }).expect(200);
      assert.deepEqual(body, {
        answered: true,
        pins,
        detail: "The emulator answered; no real panel was tested.",
        message: { key: "detail.emulator" },
      });
    }
    await flow.shows("panel", "__42");
    const { body } = await call("post", "devices/new/test", { settings: { backend: "spi", spidev: "9.9" } });
    assert.deepEqual([body.answered, body.detail.split(". ")[0]], [false, "SPI is not enabled"]);
    await call("post", "devices/new/test", { settings: { stb: 4 } }).expect(400, /No pin is set/);
  });

  it("lend a deployed device's pins to a wizard with another order of them", async () => {
    await flow.deploy(flowWith("display-write", {}, { stb: 5, clk: 13, dio: 6 }));
    const { session } = (
      await call("post", "devices/panel/wizard", { settings: { stb: 13, clk: 5 } }).expect(200)
    ).body;
    flow.send("n", 42);
    assert.equal((await flow.state("panel")).health.state, "waiting");
    await call("delete", `wizards/${session}`);
    await flow.shows("panel", "__42");
  });

  describe("of two joined modules", () => {
    const PINS = { stb: "5, 4", clk: 13, dio: 6 };
    const firstBytes = async () => (await call("get", "devices/panel")).body.modules.map(({ ram }) => ram[0]);
    beforeEach(async () => {
      const row = flowWith("display-write", {}, { panel: "demo", modules: 2, ...PINS });
      await flow.deploy([...row, keyNode, { id: "heard", type: "helper", z: "tab" }]);
      heard = flow.record("heard");
      flow.send("n", "12345678");
      await time.tick(100);
    });

    it("give each one's registers, with the first's as before", async () => {
      const { ram, grids, on, level, modules } = (await call("get", "devices/panel")).body;
      assert.deepEqual(modules[0], { ram, grids, on, level });
      assert.deepEqual(await firstBytes(), [0x06, 0x6d]);
    });

    it("press the second one's key, and show it to a watcher", async () => {
      await call("post", "devices/panel/keys", { key: "2:up", down: true }).expect(200);
      await call("post", "devices/panel/keys", { key: "3:up", down: true }).expect(400);
      await time.tick(100);
      const { devices, states } = (await call("put", "watchers/me", {})).body;
      await call("delete", "watchers/me");
      assert.deepEqual(
        [
          heard.map(({ topic }) => topic),
          states[0].keysDown,
          states[0].modules[1].ram[0],
          devices[0].modules,
        ],
        [["2:up"], ["2:KS4-K1"], 0x6d, 2],
      );
    });

    it("list the frames of the one asked for", async () => {
      const lastWrite = async (query) =>
        (await call("get", `devices/panel/monitor${query}`)).body.frames.at(-2).sent;
      assert.deepEqual(
        [await lastWrite(""), await lastWrite("?module=2")],
        ["C0 06 00 5B 00 4F 00 66", "C0 6D 00 7D 00 07 00 7F"],
      );
      const vcd = async (module) =>
        (await call("get", `devices/panel/vcd?module=${module}`).expect(200)).text;
      assert.notEqual(await vcd(2), await vcd(1));
      for (const module of [0, 3, "x"])
        await call("get", `devices/panel/vcd?module=${module}`).expect(400, /module must be.*1 to 2/);
    });

    it("give the wizard the first one, and the panel test both", async () => {
      const path = `wizards/${(await call("post", "devices/panel/wizard", {})).body.session}`;
      for (const [where, key, bytes, pressed] of [
        [{}, "2:up", [1, 0], [[4, 1]]],
        [{ module: 2 }, "2:ok", [0, 1], [[5, 1, 2]]],
        [{ allModules: true }, "2:down", [1, 1], [[3, 1, 2]]],
      ]) {
        await call("post", `${path}/keys`, { key, down: true });
        await time.tick(100);
        const { body } = await call("put", path, { leds: [[1, 1]], ...where });
        assert.deepEqual([await firstBytes(), body.pressed], [bytes, pressed]);
      }
      await call("put", path, { leds: [], module: 3 }).expect(400, /module must be.*1 to 2/);
      await call("delete", path);
      const { body } = await call("post", "devices/panel/test", {});
      assert.deepEqual([body.answered, body.pins], [true, { stb: [5, 4], clk: 13, dio: 6 }]);
      await call("post", "devices/panel/test", { settings: { stb: 5 } }).expect(
        400,
        /modules is 2, but stb names 1/,
      );
      await time.tick(100);
      assert.deepEqual(await firstBytes(), [0x06, 0x6d]);
    });
  });

  it("run the wizard on a device that is not deployed yet", async () => {
    const { session } = (
      await call("post", "devices/new/wizard", { settings: { chip: "TM1638" } }).expect(200)
    ).body;
    assert.deepEqual((await call("put", `wizards/${session}`, { leds: [[8, 10]] })).body.lit, [[8, 10]]);
    await call("delete", `wizards/${session}`);
    await call("post", "devices/new/wizard", { settings: { stb: 4 } }).expect(400, /No pin is set for clk/);
  });
});

describe("a tap in the editor", () => {
  it("is heard though its release follows the reply at once, on slow polls too", async () => {
    const device = new Device({ panel: "demo", pollMs: 100 });
    const keys = new VirtualKeys(device.inner);
    const events = [];
    device.watchKeys(({ event }) => events.push(event));
    for (const down of [true, false]) await keys.press({ key: "ok", down, lease: true });
    device.close();
    assert.deepEqual(events, ["press", "release"]);
  });
});
