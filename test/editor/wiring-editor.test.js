const assert = require("node:assert/strict");
const { parseWiring, PRESETS } = require("../../src");
const { panelFlow } = require("../support/server");
const { describeOnBoth, sightIn } = require("./browser");
const { wizardUser } = require("./wizard-user");

describeOnBoth("wiring editor", (editor) => {
  const preview = () => editor.page.locator("#led1628-preview");
  const segment = (digit, name) => preview().locator(`[data-digit="${digit}"][data-segment="${name}"]`);
  const act = (name) => editor.page.locator(`[data-action=${name}]`).click();
  const named = (name) => preview().getByRole("button", { name, exact: true });
  async function open(device) {
    await editor.open(panelFlow(device));
    await editor.edit("panel");
  }
  async function saved() {
    await editor.done();
    return editor.saved("panel");
  }

  it("lights what is clicked, and renames, converts and reorders in a preset", async () => {
    const { page } = editor;
    await open({ panel: "demo" });
    await editor.server.send("write", 42);
    await segment(1, "g").click();
    await editor.shows("_-__");
    await act("moveLeft");
    await named("heat").click();
    await page.locator(".led1628-tools input").fill("play");
    await act("rename");
    await page.getByText('The name "play" is taken').waitFor();
    await page.locator(".led1628-tools input").fill("fire");
    await page.keyboard.press("Enter");
    await named("alarm").click();
    await page.locator(".led1628-tools select").selectOption({ label: "The colon after digit 3" });
    await named("menu").click();
    await act("remove");
    await editor.shows("__42");
    const { digits, indicators, keys } = parseWiring((await saved()).panel);
    assert.deepEqual([digits[0].a, digits[2].colon], [[[2, 1]], [[5, 6]]]);
    assert.deepEqual(
      [[...indicators.keys()], [...keys.keys()]],
      [
        ["power", "play", "pause", "fire", "wifi"],
        ["power", "down", "up", "ok"],
      ],
    );
  });

  it("finds a segment again, and adds a key", async () => {
    const user = wizardUser(editor);
    const board = editor.page.locator(".led1628-practice");
    await open({});
    await segment(2, "f").click();
    await act("findAgain");
    while ((await user.step().getAttribute("data-kind")) === "any") {
      const lights = async () =>
        (await sightIn(board)).some(({ digit, segment: name }) => digit === 2 && name === "f");
      await user.give((await user.anyPicture(lights, "no")) ? "yes" : "no");
    }
    await editor.page.getByText("lit on your panel: GRID3/SEG6").waitFor();
    await act("addKey");
    await board.getByRole("button", { name: "KS3-K2" }).click();
    await editor.page.locator(".led1628-tools input").fill("eject");
    await act("rename");
    assert.deepEqual(parseWiring((await saved()).panel), {
      ...PRESETS[0].wiring,
      keys: new Map([["eject", [3, 2]]]),
    });
  });

  it("finds an inner segment of fourteen, and takes either half for a whole middle bar", async () => {
    const user = wizardUser(editor);
    const board = editor.page.locator(".led1628-practice");
    await open({ panel: "generic-14-segment" });
    await segment(0, "g2").click();
    await editor.page.getByText("lit on your panel: GRID1/SEG7").waitFor();
    await segment(3, "n").click();
    await act("findAgain");
    while ((await user.step().getAttribute("data-kind")) === "any") {
      const lights = async () =>
        (await sightIn(board)).some(({ digit, segment: name }) => digit === 3 && name === "n");
      await user.give((await user.anyPicture(lights, "no")) ? "yes" : "no");
    }
    await editor.page.getByText("lit on your panel: GRID4/SEG14").waitFor();

    await editor.page.locator("#led1628-preset").selectOption("generic-4");
    assert.equal(await editor.page.locator("[data-action=undo]").count(), 0);
    await segment(1, "a").click();
    await act("fourteen");
    await segment(1, "k").click();
    await editor.page.getByText("The wiring has no LED for this.").waitFor();
  });

  it("imports a vfd.conf with its chip, and picks pins from the header", async () => {
    const { page } = editor;
    await open({});
    const conf =
      "# My box\r\nvfd_chars='4,3,2,1,0'\r\nvfd_dot_bits='0,1,2,3,4,5,6'\r\nvfd_display_type='0x00,0x00,0x00,0x02'\r\n";
    await page
      .locator("#led1628-import-file")
      .setInputFiles({ name: "vfd.conf", mimeType: "text/plain", buffer: Buffer.from(conf) });
    await named("usb").waitFor();
    for (const position of [29, 1, 33, 31]) await page.locator(`[data-position="${position}"]`).click();
    const { chip, panel, stb, clk, dio } = await saved();
    assert.deepEqual(
      [chip, parseWiring(panel).digits[0].g, stb, clk, dio],
      ["TM1618", [[4, 13]], "5", "13", "6"],
    );
  });
});
