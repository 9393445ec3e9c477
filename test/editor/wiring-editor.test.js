const assert = require("node:assert/strict");
const { isDeepStrictEqual } = require("node:util");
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
  /** Answers a search from what the practice board shows. */
  async function answerSearch(wanted) {
    const user = wizardUser(editor);
    const lights = async () =>
      (await sightIn(editor.page.locator(".led1628-practice"))).some((seen) =>
        isDeepStrictEqual(seen, wanted),
      );
    while ((await user.step().getAttribute("data-kind")) === "any")
      await user.give((await user.anyPicture(lights, "no")) ? "yes" : "no");
  }
  const importFile = (name, content) =>
    editor.page
      .locator("#led1628-import-file")
      .setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(content) });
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
    const board = editor.page.locator(".led1628-practice");
    await open({});
    await segment(2, "f").click();
    await act("findAgain");
    await answerSearch({ digit: 2, segment: "f" });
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
    await open({ panel: "generic-14-segment" });
    await segment(0, "g2").click();
    await editor.page.getByText("lit on your panel: GRID1/SEG7").waitFor();
    await segment(3, "n").click();
    await act("findAgain");
    await answerSearch({ digit: 3, segment: "n" });
    await editor.page.getByText("lit on your panel: GRID4/SEG14").waitFor();

    await editor.page.locator("#led1628-preset").selectOption("generic-4");
    assert.equal(await editor.page.locator("[data-action=undo]").count(), 0);
    await segment(1, "a").click();
    await act("fourteen");
    await segment(1, "k").click();
    await editor.page.getByText("The wiring has no LED for this.").waitFor();
  });

  it("keeps every LED of an icon, and finds a removed segment in practice, also in a later dialog", async () => {
    const panel = "options openvfd vfd_chars=4,0,1,2,3 vfd_display_type=4,0,0,1";
    await open({ chip: "FD620", panel });
    await named("colon").click();
    await act("findAgain");
    await answerSearch({ icon: "colon" });
    await segment(2, "f").click();
    await act("remove");
    await editor.done();
    await editor.edit("panel");
    await segment(2, "f").click();
    await act("find");
    await answerSearch({ digit: 2, segment: "f" });
    assert.deepEqual(parseWiring((await saved()).panel), parseWiring(panel));
  });

  it("says which part a found LED was taken from", async () => {
    await open({ panel: "demo" });
    await act("addIcon");
    await editor.page.locator(".led1628-tools input").fill("radio");
    await act("find");
    await answerSearch({ icon: "wifi" });
    await editor.page.getByText("No longer in the wiring: wifi (GRID5/SEG8).").waitFor();
  });

  it("offers to swap the names of two keys", async () => {
    await open({ panel: "demo" });
    await named("up").click();
    await act("findAgain");
    await editor.page.locator(".led1628-practice").getByRole("button", { name: "down" }).click();
    await editor.page.getByText("That key has a name already: down").waitFor();
    await act("swap");
    const { keys } = JSON.parse((await saved()).panel);
    assert.deepEqual(keys, { power: [1, 1], menu: [2, 1], down: [4, 1], up: [3, 1], ok: [5, 1] });
  });

  it("says that an edited preset replaces a custom wiring, and Undo brings that back", async () => {
    const { page } = editor;
    const panel = '{ "digits": [{ "a": [1, 1], "j": [1, 2] }] }';
    await open({ panel });
    await page.locator("#led1628-preset").selectOption("demo");
    await segment(0, "a").click();
    await act("remove");
    await page.getByText("has replaced your custom wiring").waitFor();
    await act("undo");
    await page.locator("#led1628-preset").selectOption("custom");
    assert.equal(await page.locator("#node-config-input-panel").inputValue(), panel);

    await segment(0, "m").click();
    await act("markDead");
    assert.equal(await segment(0, "m").and(page.locator(".known")).count(), 0);
    assert.deepEqual(JSON.parse((await saved()).panel).digits, [{ a: [1, 1], j: [1, 2], m: "dead" }]);
  });

  for (const narrow of [false, true])
    it(`has its tools in view after a click, at 768 px${narrow ? " on a phone" : ""}`, async () => {
      await editor.use({ narrow, height: 768 });
      // The test before may still hold the panel, until its device goes.
      for (const flows of [[], panelFlow({ panel: "demo" })]) await editor.server.deploy(flows);
      await editor.load();
      await editor.edit("panel");
      const covered = () =>
        editor.page.locator(".led1628-tools button").evaluateAll((all) =>
          all
            .filter((button) => {
              const { x, y, width, height } = button.getBoundingClientRect();
              return (
                button.checkVisibility() &&
                !button.contains(document.elementFromPoint(x + width / 2, y + height - 2))
              );
            })
            .map(({ textContent }) => textContent),
        );
      await preview().evaluate((element) => element.scrollIntoView({ block: "end" }));
      await segment(1, "a").click();
      assert.deepEqual(await covered(), []);
      await act("findAgain");
      await editor.page.locator(".led1628-practice").waitFor();
      assert.deepEqual(await covered(), []);
    });

  it("names a device tree of any form, and takes an earlier import's Undo away", async () => {
    const { page } = editor;
    await open({});
    await importFile("mine.json", '{ "digits": [{ "a": [1, 1] }] }');
    await page.locator("#led1628-import-notice").waitFor();
    for (const [name, content] of [
      ["box.dtb", [0xd0, 0x0d, 0xfe, 0xed, 0, 0, 1, 0]],
      ["box.dts", `/dts-v1/;${"\n/ { };".repeat(30_000)}`],
    ]) {
      await importFile(name, content);
      await page.getByText(`${name}: This is a Linux device tree`).waitFor();
      assert.equal(await page.locator("#led1628-import-notice").isVisible(), false);
    }
  });

  it("offers a preset that fits, where the demo panel does not", async () => {
    await open({ panel: "demo" });
    for (const chip of ["TM1618", "AIP1618", "FD620", "TM1620"]) {
      await editor.page.locator("#led1628-preset").selectOption("demo");
      await editor.page.locator("#node-config-input-chip").selectOption(chip);
      await editor.page.getByText("Use “4 digits, common cathode”").click();
      assert.equal(await editor.page.locator("#led1628-panel-problem").innerText(), "");
    }
  });

  it("imports a vfd.conf with its chip, and picks pins from the header", async () => {
    const { page } = editor;
    await open({});
    const conf =
      "# My box\r\nvfd_chars='4,3,2,1,0'\r\nvfd_dot_bits='0,1,2,3,4,5,6'\r\nvfd_display_type='0x00,0x00,0x00,0x02'\r\n";
    await importFile("vfd.conf", conf);
    await named("usb").waitFor();
    for (const position of [29, 1, 33, 31]) await page.locator(`[data-position="${position}"]`).click();
    const { chip, panel, stb, clk, dio } = await saved();
    assert.deepEqual(
      [chip, parseWiring(panel).digits[0].g, stb, clk, dio],
      ["TM1618", [[4, 13]], "5", "13", "6"],
    );
  });
});
