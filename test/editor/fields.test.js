// What all dialogs share: times with a unit, reasons for red fields, and names that can be typed.
const assert = require("node:assert/strict");
const { SCHEMAS } = require("../support/schemas");
const { panelFlow } = require("../support/server");
const { describeOnBoth, flowNode } = require("./browser");

const adjust = (settings) => flowNode("adjust", "adjust", settings);

describeOnBoth("fields", (editor) => {
  const field = (name) => editor.page.locator(`#node-input-${name}`);
  const problem = (name) => editor.page.locator(`[data-problem=${name}]`);
  const tooltip = (id) => editor.page.evaluate((nodeId) => RED.nodes.node(nodeId).validationErrors, id);

  it("show a time in a unit, and store it in milliseconds", async () => {
    await editor.open([...panelFlow({ panel: "demo" }), adjust({ duration: 1500 })]);
    const shown = async () => [
      await field("duration-amount").inputValue(),
      await field("duration-unit").inputValue(),
    ];
    const edit = async () => {
      await editor.edit("adjust");
      await editor.page.locator(".led1628-form summary").click();
    };
    await edit();
    assert.deepEqual(await shown(), ["1.5", "s"]);
    await editor.done();
    assert.equal((await editor.saved("adjust")).duration, 1500);

    await edit();
    for (const [amount, unit, stored] of [
      ["1.1", "s", "1100"],
      ["0,25", "s", "250"],
      ["${SHOW_MS}", "s", "${SHOW_MS}"],
      ["", "h", ""],
      ["10", "min", "600000"],
    ]) {
      await field("duration-amount").fill(amount);
      await field("duration-unit").selectOption(unit);
      assert.deepEqual(
        [await field("duration").inputValue(), await problem("duration").innerText()],
        [stored, ""],
      );
    }
    await editor.done();
    assert.equal((await editor.saved("adjust")).duration, "600000");
    await edit();
    assert.deepEqual(await shown(), ["10", "min"]);
    await field("duration-amount").fill("soon");
    assert.equal(await problem("duration").innerText(), "Enter a number, such as 2 or 0.5.");
  });

  it("say why they are red, in the dialog and in the node's tooltip", async () => {
    const keys = { keys: ["gone"], debounceMs: "soon" };
    await editor.open([
      ...panelFlow({ panel: "demo" }, { keys, write: { device: "", format: "time", decimals: "some" } }),
      adjust({ min: 5 }),
    ]);
    assert.deepEqual(await tooltip("write"), [
      "Choose a device, or add one with the + button.",
      'Decimals must be a whole number from 0 to 20, not "some"',
    ]);
    await editor.edit("write");
    assert.ok(await field("decimals").isVisible(), "a wrong field shows, though a time has no decimals");
    await editor.done();
    await editor.edit("keys");
    assert.match(await problem("keys").innerText(), /one of power, .* not "gone"/);
    assert.ok(await problem("debounceMs").isVisible(), "a folded section opens");
    await editor.page.getByLabel("gone").uncheck();
    assert.equal(await problem("keys").innerText(), "");
    await editor.done();

    await editor.edit("adjust");
    await field("max").fill("2");
    const reason = "Highest must be more than Lowest (5), not 2";
    assert.deepEqual([await problem("min").innerText(), await problem("max").innerText()], ["", reason]);
    await editor.done();
    assert.deepEqual(await tooltip("adjust"), [reason]);
  });

  it("name fields by their labels in every reason", async () => {
    // A list of lists is wrong for every option.
    const spoiled = (node) => Object.fromEntries(Object.keys(SCHEMAS[node]).map((name) => [name, [[{}]]]));
    const nodes = Object.keys(SCHEMAS).filter((node) => node !== "device");
    await editor.open([
      ...panelFlow({ panel: "demo" }),
      { ...spoiled("device"), id: "device", name: "", type: "led1628-device", panel: "demo" },
      { id: "row", type: "led1628-device", modules: 3, stb: "5 4 17", clk: 50, dio: 6 },
      ...nodes.map((node) => flowNode(node, node, spoiled(node))),
      flowNode("night", "brightness", { nightFrom: "22:00" }),
      flowNode("wide", "timer", { start: 3, width: 4 }),
    ]);
    for (const [node, schema] of Object.entries(SCHEMAS)) {
      const reasons = await tooltip(node);
      assert.ok(reasons.length > 0, node);
      const names = new RegExp(
        `(^|Each of |The )(${Object.keys(schema).join("|")}) (must|pin)|\\b[a-z]+[A-Z]`,
      );
      assert.deepEqual(
        reasons.filter((reason) => names.test(reason)),
        [],
      );
    }
    assert.deepEqual(await tooltip("night"), ["Set both Night from and Night until, or neither"]);
    assert.match((await tooltip("wide")).join(), /^First digit 3 with Width 4 reaches digit 6/);
    assert.match(
      (await tooltip("row")).join(),
      /The STB pin must be .* with commas, not "5 4 17".*The CLK pin 50/,
    );
  });

  it("refuse no event, and one key for two jobs", async () => {
    await editor.open([
      ...panelFlow({ panel: "demo" }, { keys: { events: ["click"] } }),
      adjust({ up: "up", down: "KS4-K1" }),
      flowNode("typed", "adjust", { device: "${PANEL}", up: "Plus", down: "plus" }),
      flowNode("dimmer", "brightness", { up: "Down" }),
    ]);
    for (const id of ["adjust", "typed"]) assert.deepEqual(await tooltip(id), ["Already in use as: Up key"]);
    assert.deepEqual(await tooltip("dimmer"), ["Up key and Down key are the same key"]);
    await editor.edit("keys");
    await editor.page.locator("#led1628-events").getByLabel("click").uncheck();
    assert.equal(await problem("events").innerText(), "Choose at least one event.");
    await editor.done();
    assert.deepEqual(await tooltip("keys"), ["Choose at least one event."]);
  });

  it("keep a page a page when its time is cleared, and say what 0 does", async () => {
    await editor.open(panelFlow({ panel: "demo" }, { write: { pageMs: 3000 } }));
    const when = editor.page.locator("#led1628-when");
    for (const [choice, name, seconds] of [
      ["turns", "pageMs", 5],
      ["passes", "duration", 2],
    ]) {
      await editor.edit("write");
      await when.selectOption(choice);
      for (const [typed, note] of [
        ["0", /saved as: Stays/],
        ["0.0001", /^$/],
        ["", /^$/],
      ]) {
        await field(`${name}-amount`).fill(typed);
        await field("label").focus();
        assert.equal(await when.inputValue(), choice);
        assert.match(await problem(name).innerText(), note);
      }
      assert.equal(await field(`${name}-amount`).getAttribute("placeholder"), String(seconds));
      await editor.done();
      assert.equal((await editor.saved("write"))[name], String(seconds * 1000));
    }
  });

  it("offer a message that holds as a fourth When, with its key", async () => {
    await editor.open(panelFlow({ panel: "demo" }, { write: { pageMs: 3000 } }));
    const when = editor.page.locator("#led1628-when");
    await editor.edit("write");
    await when.selectOption("holds");
    await field("dismissKey").selectOption("ok");
    await editor.done();
    const { hold, dismissKey, pageMs } = await editor.saved("write");
    assert.deepEqual([hold, dismissKey, pageMs], [true, "ok", "0"]);
    await editor.edit("write");
    assert.equal(await when.inputValue(), "holds");
    await when.selectOption("passes");
    assert.equal(await field("dismissKey").isVisible(), false);
    await editor.done();
    assert.equal((await editor.saved("write")).hold, false);
  });

  it("leave no node invalid for a row that is not in use", async () => {
    await editor.open([
      ...panelFlow({ panel: "demo", stb: "x" }, { write: { decimals: "x", pageKey: "gone" } }),
      flowNode("clock", "clock", { pmIndicator: "gone" }),
      flowNode("icon", "display-write", { indicator: "heat", start: 9 }),
    ]);
    await editor.edit("panel");
    await editor.choose("backend", "emulator");
    assert.match(await problem("stb").innerText(), /cleared when you save/);
    await editor.done();
    await editor.edit("write");
    await field("format").selectOption("text");
    assert.match(await problem("decimals").innerText(), /cleared when you save/);
    await editor.done();
    for (const id of ["panel", "write", "clock", "icon"]) assert.deepEqual(await tooltip(id), [], id);
    const { decimals, pageKey } = await editor.saved("write");
    assert.deepEqual([decimals, pageKey, (await editor.saved("panel")).stb], ["", "gone", ""]);
  });

  it("that are set do not lie under More unnamed", async () => {
    const { page } = editor;
    const write = {
      staleMs: 60_000,
      align: "left",
      scrollMs: "300",
      hour12: true,
      format: "text",
      pageMs: 5000,
      pageKey: "KS1-K1",
    };
    await editor.open([
      ...panelFlow({}, { write }),
      ...panelFlow({ modules: 2, backend: "emulator" }, { suffix: "2" }),
    ]);
    await editor.edit("write");
    assert.equal(
      await page.locator(".led1628-form summary").innerText(),
      "More Next page · Stale after · Align",
    );
    await editor.done();
    for (const [id, inView] of [
      ["panel", false],
      ["panel2", true],
    ]) {
      await editor.edit(id);
      for (const name of ["modules", "backend"])
        assert.equal(await page.locator(`#node-config-input-${name}`).isVisible(), inView);
      await editor.done();
    }
  });

  it("say that a variable decides a checkbox", async () => {
    await editor.open([...panelFlow({}), flowNode("clock", "clock", { hour12: "${AM_PM}" })]);
    await editor.edit("clock");
    assert.match(await problem("hour12").innerText(), /variable decides: \$\{AM_PM\}/);
    await field("hour12").check();
    assert.equal(await problem("hour12").innerText(), "");
  });

  it("take typed names when the device comes from a variable", async () => {
    const device = "${PANEL}";
    await editor.open([...panelFlow({}, { keys: { device }, write: { device } }), adjust({ device })]);
    for (const [id, input, text, property, saved] of [
      ["adjust", "#node-input-up-typed", "plus", "up", "plus"],
      ["write", "#node-input-indicator-typed", "2:play", "indicator", "2:play"],
      ["keys", "#led1628-keys input", "ok, menu", "keys", ["ok", "menu"]],
    ]) {
      await editor.edit(id);
      await editor.page.locator(input).fill(text);
      await editor.done();
      const node = await editor.saved(id);
      assert.deepEqual([node.device, node[property], await tooltip(id)], [device, saved, []]);
    }
  });

  it("start with the flow's only device on a node from the palette", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    await page.evaluate(() => RED.view.showQuickAddDialog({ position: [300, 300] }));
    await page.locator("#red-ui-type-search-input").pressSequentially("panel-state");
    await page
      .locator(".red-ui-type-search .red-ui-search-result-node-label", { hasText: "panel-state" })
      .first()
      .click();
    const devices = await page.evaluate(() =>
      RED.nodes.filterNodes({ type: "led1628-panel-state" }).map(({ device, valid }) => [device, valid]),
    );
    assert.deepEqual(devices, [["panel", true]]);
  });
});
