// The dialogs of display-write, clock and timer, with their live panels.
const assert = require("node:assert/strict");
const { eventually } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth, flowNode, sightIn } = require("./browser");

describeOnBoth("previews", (editor) => {
  const field = (name) => editor.page.locator(`#node-input-${name}`);
  const type = (sample) => editor.page.locator("#led1628-live .red-ui-typedInput-input").fill(sample);
  const shows = (text) => editor.shows(text, "#led1628-live");
  const says = (text) => editor.page.locator("#led1628-live").getByText(text).waitFor();
  /** Stops the page's clock at this moment. `page.clock.runFor` then moves it. */
  async function openAt(moment, flows, id) {
    await editor.page.clock.install({ time: Date.parse(moment) - 3_600_000 });
    await editor.open(flows);
    await editor.edit(id);
    await editor.page.clock.pauseAt(moment);
  }

  it("show what a sample becomes, or why it is refused", async () => {
    const { page } = editor;
    await editor.open(panelFlow({ panel: "demo", glyphs: { "€": 0x39 } }));
    await editor.edit("write");
    await type("21.50");
    await shows("21.50");
    await page.locator("#led1628-live .red-ui-typedInput-type-select").click();
    await page.locator(".red-ui-typedInput-options:visible [value=num]").click();
    await shows("_21.5");
    await type("21.456");
    await shows("21.46");
    await field("unit").fill("°C");
    await shows("21.5°");
    await type("warm");
    await says("not a number");
    await page.locator("#led1628-live .red-ui-typedInput-type-select").click();
    await page.locator(".red-ui-typedInput-options:visible [value=str]").click();
    await type('{"temperature": 19.5, "humidity": 40}');
    await says("payload.temperature");
    await page.locator("[data-row=property] .red-ui-typedInput-input").fill("payload.temperature");
    await page.keyboard.press("Tab");
    await shows("19.5°");
    await type("12345");
    await shows("----");
    await says("on 4 digits");
    await field("format").selectOption("text");
    await type("€");
    await shows("C___");
    await field("indicator").selectOption("heat");
    await type("ON");
    await eventually(async () =>
      assert.deepEqual(await sightIn(page.locator("#led1628-live")), [{ icon: "heat" }]),
    );
  });

  it("follow an edit of the device, across joined modules", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    await editor.edit("write");
    await type("12345678");
    await shows("----");
    await page.locator("#node-input-btn-device-edit").click();
    await editor.choose("modules", "2");
    await page.locator("#node-config-dialog-ok").click();
    await shows("12345678");
  });

  it("offer one choice of when, and show a label before its value", async () => {
    const { page } = editor;
    await openAt(
      "2026-07-01T12:00:00Z",
      [...panelFlow({ panel: "demo" }, { write: { duration: 1500 } }), flowNode("clock", "clock")],
      "write",
    );
    const when = page.locator("#led1628-when");
    const state = async () => [
      await when.inputValue(),
      ...(await Promise.all(
        ["indicator", "pageMs-amount", "duration-amount"].map((name) => field(name).isVisible()),
      )),
      await field("pageMs").inputValue(),
      await field("duration").inputValue(),
    ];
    assert.deepEqual(await state(), ["passes", false, false, true, "", "1500"]);
    await when.selectOption("stays");
    assert.deepEqual(await state(), ["stays", true, false, false, "0", "0"]);
    await when.selectOption("passes");
    assert.deepEqual(await state(), ["passes", false, false, true, "0", "1500"]);
    await field("label").fill("Hub");
    await when.selectOption("turns");
    assert.deepEqual(await state(), ["turns", false, true, false, "5000", "0"]);

    for (const [text, forMs] of [
      ["Hub_", 1000],
      ["_21.5", 4000],
      ["____", 1000],
      ["Hub_", 0],
    ]) {
      await shows(text);
      await page.clock.runFor(forMs);
    }
    await page.clock.resume();
    await editor.done();
    const { pageMs, duration, label } = await editor.saved("write");
    assert.deepEqual([pageMs, duration, label], ["5000", "0", "Hub"]);
  });

  it("show a label only where the panel will, and say where it will not", async () => {
    const elsewhere = [
      flowNode("off", "clock", { d: true }),
      flowNode("beside", "display-write", { pageMs: 5000, start: 5 }),
      flowNode("passing", "display-write", { duration: 2000 }),
    ];
    const write = { label: "Hub", pageMs: 5000, width: 4 };
    await openAt(
      "2026-07-01T12:00:00Z",
      [...panelFlow({ panel: "demo", modules: 2 }, { write }), ...elsewhere],
      "write",
    );
    await type("19.5");
    await shows("_19.5____");
    await says("no other page shares these digits");
    await editor.page.locator(".led1628-form summary").click();
    await field("width").fill("5");
    await shows("Hub_____");
    await says("The other pages show");
    await editor.page.locator("#led1628-when").selectOption("stays");
    await says("With another When");
    await field("start").fill("9");
    await says("First digit is 9");
  });

  it("run a clock in the device's time zone", async () => {
    const flows = [...panelFlow({ panel: "demo", timeZone: "Asia/Tokyo" }), flowNode("clock", "clock")];
    await openAt("2026-07-01T10:29:58Z", flows, "clock");
    assert.equal(await field("blink").isChecked(), true);
    await shows("1929");
    await editor.page.clock.runFor(2200);
    await shows("1930");
    await field("hour12").check();
    await shows("_730.");
    await field("show").selectOption("date");
    await shows("01.07");
    await field("dateOrder").selectOption("month-day");
    await shows("07.01");
  });

  it("run a timer in its unit and direction", async () => {
    const { page } = editor;
    await openAt(
      "2026-07-01T12:00:00Z",
      [...panelFlow({ panel: "demo" }), flowNode("timer", "timer")],
      "timer",
    );
    await type("2");
    await field("unit").selectOption("min");
    await shows("_200");
    await page.clock.runFor(3000);
    await shows("_157");
    await field("direction").selectOption("up");
    await page.clock.runFor(3000);
    await shows("_003");
    await type("2026-07-01T11:50:06Z");
    await shows("1000");
    await field("direction").selectOption("down");
    await says("has passed");
    await type("2026-07-01T12:15:06Z");
    await page.clock.runFor(2050);
    await shows("1458");
    await type("soon");
    await says('not "soon"');
  });
});
