const assert = require("node:assert/strict");
const fs = require("node:fs");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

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
    dim: { unit: "${UNIT}" },
    raw: { allowTestMode: "true" },
  },
  "values that are wrong": {
    panel: { chip: "TM9999", panel: '\ufeff{\r\n"digits": [', onStop: 5 },
    write: { format: "roman", width: "wide", device: "gone" },
    keys: { keys: "gone, too", events: ["tap"] },
  },
};

describeOnBoth("dialogs", (editor) => {
  for (const [title, saved] of Object.entries(SAVED)) {
    it(`keep ${title} through Done`, async () => {
      await editor.open(panelFlow({}).map((node) => ({ ...node, ...saved[node.id] })));
      for (const id of ["panel", "write", "dim", "keys", "raw"]) {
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
    await editor.open(panelFlow({ panel: "demo" }));
    await editor.edit("keys");
    for (const name of ["up", "long", "release"])
      await page.locator(".led1628-form").getByLabel(name, { exact: true }).click();
    await editor.done();
    const { keys, events } = await editor.saved("keys");
    assert.deepEqual([keys, events], [["up"], ["press", "long"]]);

    await editor.edit("write");
    await page.locator(".led1628-form summary").click();
    await page.locator("#node-input-start").fill("5");
    await page.getByText("start is 5, but the panel has 4 digits").waitFor();
    await page.locator("#node-input-start").fill("x");
    await page.locator("#node-input-blink").selectOption("colon");
    await editor.done();
    assert.deepEqual(
      [(await editor.saved("write")).blink, await page.evaluate(() => RED.nodes.node("write").valid)],
      ["colon", false],
    );
  });

  it("offer the device's own keys and icons, and mark a name that it lacks", async () => {
    const { page } = editor;
    const adjust = {
      id: "adjust",
      type: "led1628-adjust",
      z: "tab",
      x: 200,
      y: 200,
      device: "panel",
      wires: [[]],
    };
    await editor.open([...panelFlow({ panel: "demo" }, { keys: { keys: ["ok"] } }), adjust]);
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

  it("guide a newcomer through chip, pins and preset", async () => {
    const { page } = editor;
    const other = {
      id: "other",
      type: "led1628-device",
      name: "Hall",
      stb: 4,
      clk: 5,
      dio: 6,
      gpiochip: "no-such-controller",
    };
    const user = { id: "user", type: "led1628-key-read", z: "tab", x: 50, y: 50, device: "other", wires: [] };
    await editor.open([...panelFlow({ gpiochip: other.gpiochip }), other, user]);
    await editor.edit("panel");
    const textOf = (id) => page.locator(`#led1628-${id}`).innerText();
    assert.equal(await page.locator("#node-config-input-clockKHz").isVisible(), false);
    assert.match(await textOf("voltage"), /destroy a Pi.*needs 5 V/);
    await page.locator("#node-config-input-chip").selectOption("AIP1628");
    assert.match(await textOf("voltage"), /from 3.3 V/);

    await page.locator("#node-config-input-stb").fill("GPIO5");
    assert.equal(await textOf("stb-hint"), 'Clashes with CLK of "Hall"');
    await page.locator("#led1628-advanced summary").click();
    await page.locator("#node-config-input-gpiochip").fill("");
    assert.equal(await textOf("stb-hint"), "BCM 5 = header pin 29");

    await page.locator("#led1628-preset").selectOption("qyf-tm1638");
    assert.match(await textOf("panel-problem"), /does not fit the AIP1628/);
    await page.getByRole("button", { name: "Set the chip to TM1638" }).click();
    assert.equal(await page.locator("#led1628-preview g").count(), 8);
    await editor.done();
    const { chip, stb, panel } = await editor.saved("panel");
    assert.deepEqual([chip, stb, panel], ["TM1638", "GPIO5", "qyf-tm1638"]);
  });

  it("see no clash with a device whose nodes are on a disabled tab", async () => {
    const pins = { stb: 17, clk: 27, dio: 22 };
    const example = panelFlow(pins, { suffix: "2" }).map((node) =>
      node.type === "tab" ? { ...node, disabled: true } : node,
    );
    await editor.open([...panelFlow(pins), ...example]);
    for (const id of ["panel", "panel2"]) {
      await editor.edit(id);
      assert.equal(await editor.page.locator("#led1628-stb-hint").innerText(), "BCM 17 = header pin 11");
      await editor.done();
      assert.equal(await editor.page.evaluate((nodeId) => RED.nodes.node(nodeId).valid, id), true);
    }
    await editor.page.locator("[data-device=panel2]").getByText("No running node uses this device").waitFor();
  });

  it("import and export a wiring, and keep it through a bad file or a look at the presets", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    await editor.edit("panel");
    const choose = (buffer) =>
      page
        .locator("#led1628-import-file")
        .setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
    await choose(Buffer.from(`\ufeff${JSON.stringify(WIRING)}`, "utf16le"));
    await page.locator("#led1628-preview").getByText("a, b").waitFor();
    await choose(Buffer.from("{oops"));
    await page.getByText(/mine.json: .* line 1, column 2/).waitFor();
    for (const choice of ["demo", "custom"]) await page.locator("#led1628-preset").selectOption(choice);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.locator("#led1628-export").click(),
    ]);
    assert.deepEqual(JSON.parse(fs.readFileSync(await download.path(), "utf8")), WIRING);
  });
});
