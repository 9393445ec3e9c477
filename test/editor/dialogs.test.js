const assert = require("node:assert/strict");
const { panelFlow } = require("../support/server");
const { describeOnBoth, flowNode } = require("./browser");

const OTHERS = ["adjust", "clock", "timer"].map((type) => flowNode(type, type));
const WIRING = { digits: [{ A: ["1", "1"] }], keys: { "a, b": [1, 1] }, notes: ["kept"] };
const SAVED = {
  "no properties": {},
  "values in every form": {
    panel: {
      chip: "aip1628",
      backend: "emulator",
      stb: 0,
      clk: "GPIO27",
      dio: "${DIO}",
      panel: WIRING,
      glyphs: { "€": 73 },
      flip: "true",
      brightness: 0,
      refreshMs: "0",
    },
    write: { start: "1", decimals: 0, zeroPad: "false", blink: true, format: "HEX", align: "", duration: 0 },
    keys: { keys: ["A, B", "ks2-k1"], events: [], debounceMs: 0 },
    dim: { unit: "${UNIT}", nightFrom: "10:30 PM", nightUntil: "7:00", nightLevel: 0 },
    raw: { allowTestMode: "true" },
    adjust: { duration: "1234", initial: 0 },
    clock: { blink: "", zeroPad: true, pageMs: "${TURN}", pmIndicator: "${PM}" },
    timer: { unit: "minutes", direction: "UP" },
  },
  "values that are wrong": {
    panel: { chip: "TM9999", panel: '\ufeff{\r\n"digits": [', onStop: 5 },
    write: { format: "roman", width: "wide", device: "gone", duration: -1, pageMs: 2500 },
    clock: { show: "moon", pageMs: 0 },
    keys: { keys: "gone, too", events: ["tap"] },
  },
};

describeOnBoth("dialogs", (editor) => {
  for (const [title, saved] of Object.entries(SAVED)) {
    it(`keep ${title} through Done`, async () => {
      await editor.open([...panelFlow({}), ...OTHERS].map((node) => ({ ...node, ...saved[node.id] })));
      for (const id of ["panel", "write", "dim", "keys", "raw", "adjust", "clock", "timer"]) {
        const before = await editor.saved(id);
        await editor.edit(id);
        assert.doesNotMatch(
          await editor.page.locator(".led1628-form").textContent(),
          /\b(label|hint|pins|voltage)\.\w/,
        );
        await editor.done();
        assert.deepEqual(await editor.saved(id), { ...before, ...saved[id] });
      }
      assert.equal(await editor.page.evaluate(() => RED.nodes.dirty()), false);
    });
  }

  it("save what is changed, and mark what is wrong", async () => {
    const { page } = editor;
    await editor.open(panelFlow({ panel: "demo" }, { write: { decimals: 0 } }));
    await editor.edit("keys");
    for (const name of ["up", "long", "release"])
      await page.locator(".led1628-form").getByLabel(name, { exact: true }).click();
    await editor.done();
    const { keys, events } = await editor.saved("keys");
    assert.deepEqual([keys, events], [["up"], ["press", "long"]]);

    await editor.edit("write");
    await page.locator(".led1628-form summary").click();
    await page.locator("#node-input-start").fill("5");
    await page
      .locator("[data-problem=start]")
      .getByText("First digit is 5, but the panel has 4 digits")
      .waitFor();
    await page.locator("#node-input-start").fill("x");
    await page.locator("#node-input-blink").selectOption("colon");
    await page.locator("#node-input-decimals").fill("");
    await editor.done();
    assert.equal((await editor.saved("write")).decimals, "");
    assert.deepEqual(
      [(await editor.saved("write")).blink, await page.evaluate(() => RED.nodes.node("write").valid)],
      ["colon", false],
    );
  });

  it("offer the device's own keys and icons, and mark a name that it lacks", async () => {
    const { page } = editor;
    await editor.open([...panelFlow({ panel: "demo" }, { keys: { keys: ["ok"] } }), ...OTHERS]);
    const optionsOf = (name) =>
      page.locator(`#node-input-${name} option`).evaluateAll((all) => all.map(({ value }) => value));
    await editor.edit("adjust");
    assert.deepEqual(await optionsOf("up"), ["power", "menu", "down", "up", "ok"]);
    await editor.done();
    await editor.edit("write");
    assert.deepEqual(await optionsOf("indicator"), ["", "power", "play", "pause", "alarm", "heat", "wifi"]);
    await page.locator("#node-input-indicator").selectOption("heat");
    assert.equal(await page.locator("#node-input-format").isVisible(), false);
    await editor.done();
    await page.locator("#write").getByText("light heat").waitFor();

    const validity = () =>
      page.evaluate(() => ["write", "keys", "adjust"].map((id) => RED.nodes.node(id).valid));
    assert.deepEqual(await validity(), [true, true, true]);
    await editor.edit("panel");
    await page.locator("#led1628-preset").selectOption("generic-4");
    await editor.done();
    assert.deepEqual(await validity(), [false, false, false]);
  });

  it("have at most eight fields before More, besides Name and Device, and fit a phone in Chinese", async () => {
    await editor.use({ narrow: true, dark: true, chinese: true });
    const { page } = editor;
    const passing = flowNode("passing", "display-write", { duration: 2000 });
    await editor.open([...panelFlow({ panel: "demo" }, { write: { pageMs: 5000 } }), passing, ...OTHERS]);
    for (const id of ["panel", "write", "passing", "clock", "timer", "dim", "keys", "adjust"]) {
      await editor.edit(id);
      const rows = page.locator(
        ".led1628-form .form-row:not(.led1628-live *, [data-row=name], [data-row=device]):has(input, select):visible",
      );
      assert.ok((await rows.count()) <= 8, id);
      await page.evaluate(() => document.querySelector(".led1628-form details")?.setAttribute("open", ""));
      assert.deepEqual(await editor.cutOff(), []);
      if (id !== "panel")
        assert.doesNotMatch(await page.locator(".led1628-form").textContent(), /[a-z]{3}\.[a-z]{2}/i);
      await editor.done();
    }
  });
});
