const assert = require("node:assert/strict");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");
const { wizardUser } = require("./wizard-user");

describeOnBoth("a TM1637 in the editor", (editor) => {
  const field = (name) => editor.page.locator(`#node-config-input-${name}`);
  const problem = (name) => editor.page.locator(`[data-problem=${name}]`).innerText();
  const button = (name) => editor.page.locator(".red-ui-tray").getByRole("button", { name });
  const isValid = () => editor.page.evaluate(() => RED.nodes.node("panel").valid);

  it("asks for its module and two pins, and says why it takes no STB, SPI or second module", async () => {
    const { page } = editor;
    await editor.open(panelFlow({ panel: "generic-4" }));
    await editor.edit("panel");
    await field("stb").fill("5");
    await field("chip").selectOption("TM1637");
    assert.equal(await problem("stb"), "The TM1637 has no STB; leave STB empty, and set only CLK and DIO");
    await field("stb").fill("");
    assert.equal(await field("stb").isVisible(), false);
    //SHOT1

    await button("TM1637 clock module").click();
    assert.equal(await page.locator("#led1628-module-offer").isVisible(), false);
    for (const position of [33, 31])
      await page.locator(`#led1628-header [data-position="${position}"]`).click();
    await editor.choose("backend", "spi");
    assert.match(await problem("backend"), /SPI cannot take/);
    //SHOT2
    await editor.choose("backend", "auto");
    await field("chip").selectOption("TM1638");
    await editor.choose("modules", "2");
    await field("chip").selectOption("TM1637");
    assert.match(await problem("modules"), /set Modules to 1/);
    await editor.choose("modules", "1");
    await editor.done();
    const { chip, stb, clk, dio, panel } = await editor.saved("panel");
    assert.deepEqual(
      [chip, stb || "", clk, dio, panel, await isValid()],
      ["TM1637", "", "13", "6", "tm1637-clock", true],
    );
  });

  it("may not share CLK and DIO", async () => {
    const pins = { clk: 13, dio: 6, gpiochip: "no-such-controller" };
    const other = { id: "other", type: "led1628-device", name: "Hall", stb: 5, ...pins };
    const user = { id: "user", type: "led1628-key-read", z: "tab", x: 50, y: 50, device: "other", wires: [] };
    await editor.open([...panelFlow({ chip: "TM1637", panel: "tm1637-clock", ...pins }), other, user]);
    await editor.edit("panel");
    assert.equal(await problem("clk"), 'Clashes with CLK of "Hall". A two-wire chip can share no pin.');
  });

  it("has a wizard, which finds the clock module's preset", async () => {
    const user = wizardUser(editor);
    await editor.open(panelFlow({ chip: "TM1637", panel: "tm1637-clock" }));
    await editor.edit("panel");
    await editor.page.locator("#led1628-map").press("Enter");
    await editor.page.locator("[data-board=chosen]").first().press("Enter");
    await user.step().waitFor();
    const offersClock = async (kind) =>
      kind === "preset" && /TM1637 clock module/.test(await user.step().innerText());
    assert.ok((await user.answerUntil(offersClock)) <= 10);
  });

  it("shows its digits, keys and frames in the sidebar", async () => {
    const { page, server } = editor;
    await editor.open(panelFlow({ chip: "TM1637", panel: "tm1637-6-keys" }));
    await server.send("write", 123456);
    await editor.shows("123456");
    await page.locator(".led1628-monitor summary").click();
    await page.getByText("C0 06 5B 4F 66 6D 7D").waitFor();
    assert.deepEqual(await page.locator(".led1628-ram tr + tr .bytes").allInnerTexts(), [
      "06",
      "5B",
      "4F",
      "66",
      "6D",
      "7D",
    ]);
    //SHOT3
    await page.locator(".led1628-card [data-action=test]").click();
    await page.getByText("The emulator answered").waitFor();
    await page.locator(".led1628-test").getByRole("button", { name: "S3" }).click();
    await page.locator(".led1628-heard").getByText("S3").waitFor();
  });
});
