const assert = require("node:assert/strict");
const fs = require("node:fs");
const { node } = require("../support/appliance");
const { useModelPi } = require("../support/model-pi");

describe("adjust as any setting", () => {
  const pi = useModelPi();
  const { rig } = pi;
  const { flow } = rig;
  const SOURCES = "Radio, USB, AUX";
  const adjust = (settings, id = "n") => node(id, "adjust", { wires: [["out"]], ...settings });
  const flowOf = (nodes, device) => [
    { id: "tab", type: "tab" },
    { id: "panel", type: "led1628-device", panel: "demo", remember: true, timeZone: "UTC", ...device },
    { id: "out", type: "helper", z: "tab" },
    node("write", "display-write"),
    ...nodes,
  ];
  const boot = (settings, device) => pi.boot(flowOf([adjust(settings)], device));
  const sent = () =>
    pi.sent.splice(0).map(({ payload, restored }) => (restored ? { restored: payload } : payload));
  const lastError = (id = "n") => String(flow.calls(id, "error").at(-1));
  async function press(...keys) {
    for (const key of keys) await rig.press(key);
  }
  async function send(payload, id = "n") {
    flow.send(id, payload);
    await rig.tick();
  }
  async function deploy(nodes) {
    await flow.deploy(flowOf(nodes), "nodes");
    await rig.tick();
  }
  async function reboot(settings) {
    await pi.run(2500);
    await pi.cutPower();
    await boot(settings);
  }

  for (const [title, settings, keys, values] of [
    ["stops at the ends of its choices", { choices: SOURCES }, "down up up up down", ["USB", "AUX", "USB"]],
    ["goes round its choices", { choices: SOURCES, wrap: true }, "down up up", ["AUX", "Radio", "USB"]],
    ["takes Chinese commas, and any case", { choices: "A，B、C", initial: "b" }, "up", ["C"]],
    ["needs one key", { choices: "A, B", wrap: true, down: "none" }, "up down up", ["B", "A"]],
    ["goes round by way of a limit", { max: 5, step: 3, wrap: true }, "up up up down", [3, 5, 0, 5]],
    ["passes midnight", { format: "time", initial: "23:59" }, "up down", ["00:00", "23:59"]],
    ["steps a time from initial", { format: "time", initial: "7:10 pm", step: 15 }, "up", ["19:25"]],
    ["has the same steps each day", { format: "time", step: 7 }, "down up", ["23:55", "00:00"]],
  ]) {
    it(title, async () => {
      await boot(settings);
      await press(...keys.split(" "));
      assert.deepEqual(sent(), values);
    });
  }

  for (const [settings, problem] of [
    [{ choices: "Radio; USB" }, /choices must be two or more, with commas/],
    [{ choices: "USB, usb" }, /choices has "usb" twice/],
    [{ choices: SOURCES, initial: "CD" }, /initial must be one of Radio, USB, AUX, not "CD"/],
    [{ format: "time", initial: "25:00" }, /initial must be a time of day/],
    [{ format: "time", step: 0.5 }, /step must be a whole number from 1 to 720/],
    [{ initial: "07:30" }, /initial must be a number/],
    [{ start: 3, width: 3 }, /reaches digit 5, but the panel has 4/],
    [{ selectKey: "up" }, /up and selectKey are both the key/],
  ]) {
    it(`refuses ${JSON.stringify(settings)}`, async () => {
      await boot(settings);
      assert.match(lastError(), problem);
    });
  }

  it("moves a held time through the whole day in 12 s, slowly at first and then by round times", async () => {
    await boot({ format: "time", initial: "07:03", down: "none" });
    await rig.press("up", 12_000);
    const times = sent();
    assert.deepEqual(times.slice(0, 3), ["07:04", "07:05", "07:06"]);
    assert.deepEqual(times.slice(9, 12), ["07:13", "07:20", "07:30"]);
    assert.ok(times.lastIndexOf("07:00") > times.indexOf("00:00"));
  });

  for (const [settings, payloads] of [
    [
      { choices: SOURCES },
      [
        [" usb ", "USB"],
        [Buffer.from('"AUX"'), "AUX"],
      ],
    ],
    [
      { choices: "Off, On" },
      [
        [true, "On"],
        ["false", "Off"],
      ],
    ],
    [
      { choices: "0.5, 1.0, 5.1, 5.10" },
      [
        [1, "1.0"],
        ["5.10", "5.10"],
        ["0,5", "0.5"],
      ],
    ],
    [{ choices: "Down, Stop, Up" }, [["up", "Up"]]],
    [
      { format: "time" },
      [
        ["7:30 pm", "19:30"],
        ["06:15:00", "06:15"],
        ["2026-12-21T08:00+01:00", "07:00"],
      ],
    ],
  ]) {
    it(`is set silently with ${JSON.stringify(settings)}, and keeps that when a source fails`, async () => {
      await boot(settings);
      for (const [payload, status] of payloads) {
        await send(payload);
        await rig.tick(500);
        assert.equal(rig.status("n"), status);
      }
      await send("unavailable");
      assert.match(lastError(), /must be .*, not "unavailable"/);
      assert.deepEqual(sent(), []);
      await reboot(settings);
      await pi.run(3000);
      assert.deepEqual(sent(), [{ restored: payloads.at(-1)[1] }]);
    });
  }

  it("steps at its input as by a key", async () => {
    await boot({ max: 2 });
    for (const payload of ["up", Buffer.from(" UP"), "up", "Down"]) await send(payload);
    assert.deepEqual(sent(), [1, 2, 1]);
    await rig.lights(0, "   1");
  });

  it("shows its label beside the value, or before it", async () => {
    await boot({ label: "L", initial: 8 });
    await press("up");
    await rig.lights(0, "L  9");
    await deploy([adjust({ label: "HELP", initial: 8 })]);
    await press("up");
    await rig.lights(0, "HELP");
    await rig.lights(1000, "  10");
    await rig.lights(1000, "    ");
  });

  for (const [settings, warning] of [
    [{ choices: "USB, 收音机, 光盘" }, /^No glyph for "收"/],
    [{ label: "音量" }, /^label: No glyph/],
    [{ initial: 99, max: 200, width: 2 }, /^Cannot show 100 on 2 digits/],
  ]) {
    it(`says once what it cannot show, with ${JSON.stringify(settings)}`, async () => {
      await boot(settings);
      await press("up", "up");
      const warnings = flow.calls("n", "warn");
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], warning);
    });
  }

  it("always shows with duration 0, on its own digits", async () => {
    const own = adjust({ duration: 0, start: 3, width: 2, initial: 12 });
    await pi.boot(flowOf([own, node("left", "display-write", { width: 2 })]));
    await rig.lights(0, "  12");
    await send("Ab", "left");
    await send(34);
    await rig.lights(5000, "Ab34");
    await deploy([node("left", "display-write", { width: 2 })]);
    await rig.lights(0, "Ab  ");
  });

  describe("at a start", () => {
    it("sends an untouched value with sendAtStart, once the broker has had its time", async () => {
      const settings = { format: "time", initial: "7:30", sendAtStart: true };
      await boot(settings, { remember: false });
      await pi.run(2750);
      assert.deepEqual(sent(), []);
      await pi.run(5000);
      assert.deepEqual(sent(), [{ restored: "07:30" }]);
    });

    it("sends a restored value only once with sendAtStart, and again after a deploy of the node", async () => {
      await boot({ sendAtStart: true });
      await press("up");
      await reboot({ sendAtStart: true });
      await pi.run(5000);
      assert.deepEqual(sent(), [{ restored: 1 }]);
      await deploy([adjust({ sendAtStart: true, label: "A" })]);
      assert.deepEqual(sent(), [{ restored: 1 }]);
    });

    it("sends a changed initial, but not one that is only spelt anew", async () => {
      await boot({ initial: 20 });
      await deploy([adjust({ initial: "20.0" })]);
      await pi.run(5000);
      assert.deepEqual(sent(), []);
      await deploy([adjust({ initial: 18 })]);
      assert.deepEqual(sent(), [{ restored: 18 }]);
    });

    it("sends an initial that changed while it was off, even after a second cut", async () => {
      await boot({ initial: 20 });
      await reboot({ initial: 20 });
      await pi.run(5000);
      assert.deepEqual(sent(), []);
      await reboot({ initial: 18 });
      await reboot({ initial: 18 });
      await pi.run(3000);
      assert.deepEqual(sent(), [{ restored: 18 }]);
    });

    for (const [settings, values, status] of [
      [{ choices: "USB, CD, AUX, Radio" }, [], "USB"],
      [{ choices: "AUX, Radio, USB" }, [], "USB"],
      [{ choices: "Radio, Usb" }, [{ restored: "Usb" }], "Usb"],
      [{ choices: "Radio, AUX" }, [{ restored: "Radio" }], "Radio"],
      [{ min: 5 }, [{ restored: 5 }], "5"],
      [{ format: "time" }, [{ restored: "00:00" }], "00:00"],
    ]) {
      it(`makes ${status} of USB after a change to ${JSON.stringify(settings)}`, async () => {
        await boot({ choices: SOURCES });
        await press("up");
        sent();
        await deploy([adjust(settings)]);
        assert.deepEqual([sent(), rig.status("n")], [values, status]);
      });
    }

    it("opens an entry of 0.3.0", async () => {
      fs.writeFileSync(pi.file(), JSON.stringify({ version: 1, nodes: { n: { value: 21.5, initial: 20 } } }));
      await boot({ initial: "20" });
      await pi.run(3000);
      assert.deepEqual(sent(), [{ restored: 21.5 }]);
    });
  });

  describe("in a menu", () => {
    const item = (label, y, settings) => adjust({ selectKey: "menu", label, y, ...settings }, label);
    const listener = node("keys", "key-read", { events: ["press"], wires: [["out"]] });
    const MENU = [
      item("C", 300, { initial: 30 }),
      item("A", 100, { initial: 10 }),
      item("b", 200, { initial: 20 }),
    ];
    async function pressAndSee(key, text) {
      await press(key);
      await rig.lights(0, text);
    }

    it("is selected from top to bottom, and then left", async () => {
      await pi.boot(flowOf(MENU));
      await send("HELO", "write");
      for (const text of ["A 10", "b 20", "C 30", "HELO", "A 10"]) await pressAndSee("menu", text);
      assert.deepEqual(sent(), []);
    });

    it("alone hears its keys while selected, and none while closed", async () => {
      await pi.boot(flowOf([...MENU, listener]));
      await press("up", "menu", "menu");
      await pressAndSee("up", "b 21");
      await press("ok", "menu", "down", "menu", "down");
      assert.deepEqual(sent(), ["press", 21, "press", 29, "press"]);
      await rig.lights(0, "    ");
    });

    it("closes 10 s after the last key, whichever that was", async () => {
      await pi.boot(flowOf(MENU));
      await press("menu");
      await rig.tick(9000);
      await press("ok");
      await send(55, "A");
      await rig.lights(9800, "A 55");
      await rig.lights(300, "    ");
      await press("up");
      assert.deepEqual(sent(), []);
      await pressAndSee("menu", "A 55");
    });

    it("counts a held menu key once, and gives a held up key to no later item", async () => {
      await pi.boot(flowOf(MENU));
      await rig.press("menu", 1500);
      rig.device.emulator.setKey(...rig.device.panel.findKey("up"), true);
      await rig.tick(100);
      await press("menu");
      await rig.lights(1500, "b 20");
      assert.deepEqual(sent(), [11]);
    });

    it("follows a node that is only moved, and closes when the selected one is deleted", async () => {
      await pi.boot(flowOf(MENU));
      await deploy([MENU[0], MENU[1], { ...MENU[2], y: 50 }]);
      await pressAndSee("menu", "b 20");
      await deploy(MENU.slice(0, 2));
      await rig.lights(0, "    ");
      await pressAndSee("menu", "A 10");
    });

    it("goes by tabs first, and by where a subflow's instance stands", async () => {
      await pi.boot(
        flowOf([
          { id: "second", type: "tab" },
          { id: "sub", type: "subflow", in: [], out: [] },
          item("C", 10, { z: "second", wires: [] }),
          item("b", 20, { id: "inner", z: "sub", wires: [] }),
          { id: "instance", type: "subflow:sub", z: "tab", y: 200, wires: [] },
          item("A", 100),
        ]),
      );
      for (const text of ["A  0", "b  0", "C  0"]) await pressAndSee("menu", text);
    });

    it("gives way to another menu, and leaves a lasting value up to date", async () => {
      await pi.boot(flowOf([item("A", 1, { duration: 0 }), item("b", 2, { selectKey: "ok", initial: 20 })]));
      await press("menu", "up");
      await pressAndSee("ok", "b 20");
      await pressAndSee("up", "b 21");
      await pressAndSee("ok", "A  1");
    });
  });
});
