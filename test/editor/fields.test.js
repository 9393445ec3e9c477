// What all dialogs share: times with a unit, reasons for red fields, and names that can be typed.
const assert = require("node:assert/strict");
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
    await editor.edit("adjust");
    assert.deepEqual(await shown(), ["1.5", "s"]);
    await editor.done();
    assert.equal((await editor.saved("adjust")).duration, 1500);

    await editor.edit("adjust");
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
    await editor.edit("adjust");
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
      'decimals must be a whole number from 0 to 20, not "some"',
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
    const reason = "max must be more than min (5), not 2";
    assert.deepEqual([await problem("min").innerText(), await problem("max").innerText()], ["", reason]);
    await editor.done();
    assert.deepEqual(await tooltip("adjust"), [reason]);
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
