const assert = require("node:assert/strict");
const { panelFlow } = require("../support/server");
const { describeOnBoth, flowNode } = require("./browser");

describeOnBoth("adjust's dialog", (editor) => {
  const field = (name) => editor.page.locator(`#node-input-${name}`);
  const shows = (text) => editor.shows(text, "#led1628-live");
  const visible = (...names) => Promise.all(names.map((name) => field(name).isVisible()));

  it("has the rows of a number, a time or choices, and previews each", async () => {
    const { page } = editor;
    await editor.open([...panelFlow({ panel: "demo" }), flowNode("adjust", "adjust", { label: "L" })]);
    await editor.edit("adjust");
    await field("step").fill("0.5");
    await shows("L 0.0");
    await field("max").fill("20000");
    await page.locator("#led1628-live").getByText(/20000/).waitFor();

    await field("format").selectOption("time");
    assert.deepEqual(await visible("choices", "max", "step"), [false, false, true]);
    assert.match(await page.locator("[data-problem=step]").innerText(), /a whole number/);
    await field("step").fill("5");
    await field("initial").fill("7:30 pm");
    await shows("1930");

    await field("format").selectOption("number");
    await field("choices").fill("A, b, C");
    assert.deepEqual(await visible("format", "max", "step"), [false, false, false]);
    assert.match(await page.locator("[data-problem=initial]").innerText(), /one of A, b, C/);
    await field("initial").fill("b");
    await field("down").selectOption("none");
    await shows("L b ");
    await editor.done();
    assert.equal(await page.evaluate(() => RED.nodes.node("adjust").valid), true);
    assert.equal((await editor.saved("adjust")).wrap, true);
  });
});
