const assert = require("node:assert/strict");
const fs = require("node:fs");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

const ROLES = ["stb", "clk", "dio"];
// Controller 2 is the TM1618.
const VFD_CONF =
  "vfd_chars='4,3,2,1,0'\r\nvfd_dot_bits='0,1,2,3,4,5,6'\r\nvfd_display_type='0x00,0x00,0x00,0x02'\r\n";
const OWN_WIRING = { digits: [{ a: [1, 1] }], keys: { eject: [1, 1] } };

describeOnBoth("the device's dialog", (editor) => {
  const field = (name) => editor.page.locator(`#node-config-input-${name}`);
  const part = (name) => editor.page.locator(`#led1628-${name}`);
  const button = (name) => editor.page.locator(".red-ui-tray").getByRole("button", { name });
  const values = (...names) => Promise.all(names.map((name) => field(name).inputValue()));
  const usedHeaderPins = () =>
    part("header")
      .locator(".chosen")
      .evaluateAll((boxes) => boxes.map(({ dataset }) => Number(dataset.position)).sort((a, b) => a - b));
  async function open(device) {
    await editor.open(panelFlow(device));
    await editor.edit("panel");
  }
  async function typePins(...pins) {
    for (const [index, role] of ROLES.entries()) await field(role).fill(String(pins[index]));
  }

  it("guides a newcomer through chip, pins and preset", async () => {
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
    assert.equal(await field("clockKHz").isVisible(), false);
    assert.match(await part("voltage").innerText(), /destroy a Pi.*needs 5 V/);
    await field("chip").selectOption("AIP1628");
    assert.match(await part("voltage").innerText(), /from 3.3 V/);

    await field("stb").fill("GPIO5");
    assert.equal(await page.locator("[data-problem=stb]").innerText(), 'Clashes with CLK of "Hall"');
    await page.locator("#led1628-advanced summary").click();
    await field("gpiochip").fill("");
    assert.equal(await part("stb-hint").innerText(), "BCM 5 = header pin 29");

    await part("preset").selectOption("qyf-tm1638");
    assert.match(await part("panel-problem").innerText(), /does not fit the AIP1628/);
    await page.getByRole("button", { name: "Set the chip to TM1638" }).click();
    assert.equal(await page.locator("#led1628-preview g").count(), 8);
    await editor.done();
    const { chip, stb, panel } = await editor.saved("panel");
    assert.deepEqual([chip, stb, panel], ["TM1638", "GPIO5", "qyf-tm1638"]);
  });

  it("sees no clash with a device whose nodes are on a disabled tab", async () => {
    const pins = { stb: 17, clk: 27, dio: 22 };
    const example = panelFlow(pins, { suffix: "2" }).map((node) =>
      node.type === "tab" ? { ...node, disabled: true } : node,
    );
    await editor.open([...panelFlow(pins), ...example]);
    for (const id of ["panel", "panel2"]) {
      await editor.edit(id);
      assert.equal(await part("stb-hint").innerText(), "BCM 17 = header pin 11");
      await editor.done();
      assert.equal(await editor.page.evaluate((nodeId) => RED.nodes.node(nodeId).valid, id), true);
    }
    await editor.page.locator("[data-device=panel2]").getByText("No running node uses this device").waitFor();
  });

  it("imports and exports a wiring, and keeps it through a bad file or a look at the presets", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    await editor.edit("panel");
    const choose = (buffer) =>
      part("import-file").setInputFiles({ name: "mine.json", mimeType: "application/json", buffer });
    await choose(Buffer.from(`\ufeff${JSON.stringify(OWN_WIRING)}`, "utf16le"));
    await part("preview").getByText("eject").waitFor();
    await choose(Buffer.from("{oops"));
    await page.getByText(/mine.json: .* line 1, column 2/).waitFor();
    for (const choice of ["demo", "custom"]) await part("preset").selectOption(choice);
    const [download] = await Promise.all([page.waitForEvent("download"), part("export").click()]);
    assert.deepEqual(JSON.parse(fs.readFileSync(await download.path(), "utf8")), OWN_WIRING);
  });

  // The numbers are those of Raspberry Pi's pinout.
  it("tells header pins from BCM numbers", async () => {
    await open({});
    const box = part("header").locator('[data-position="11"]');
    assert.equal(await box.innerText(), "17");
    await box.click();
    assert.deepEqual(
      [await values("stb"), await part("stb-hint").innerText()],
      [["17"], "BCM 17 = header pin 11"],
    );

    for (const [typed, warning, bcms] of [
      [[29, 33, 31], /only as header pins/, [5, 13, 6]],
      [[16, 18, 40], /only as header pins/, [23, 24, 21]],
      [[11, 13, 15], /Did you count/, [17, 27, 22]],
      [[7, 12, 16], /Did you count/, [4, 18, 23]],
    ]) {
      await typePins(...typed);
      assert.match(await part("header-warning").innerText(), warning);
      await button(`Use BCM ${bcms.join(", ")}`).click();
      assert.deepEqual(
        [await values(...ROLES), await usedHeaderPins()],
        [bcms.map(String), typed.toSorted((a, b) => a - b)],
      );
    }
    // Good BCM numbers, a ground pin, a pin twice, and numbers that say what they are.
    for (const typed of [
      [5, 13, 6],
      [16, 18, 22],
      [29, 30, 31],
      [29, 29, 31],
      ["GPIO11", 13, 15],
    ]) {
      await typePins(...typed);
      assert.equal(await button("Use BCM").count(), 0, String(typed));
    }
    await typePins("", "", "");
    await button("Use BCM 5, 13, 6").click();
    assert.deepEqual(await usedHeaderPins(), [29, 31, 33]);
    await typePins(37, 2, 6);
    await editor.page.getByText("There is no BCM 37. Header pin 37 is BCM 26.").waitFor();
    await editor.page.getByText("BCM 2 belongs to I²C").waitFor();
  });

  it("picks a row of modules' pins, and says what is wrong with a list", async () => {
    const problem = (name) => editor.page.locator(`[data-problem=${name}]`).innerText();
    const other = panelFlow({ name: "Hall", modules: 2, stb: [20, 21], clk: 13, dio: 6 }, { suffix: "2" });
    await editor.open([...panelFlow({}), ...other]);
    await editor.edit("panel");
    await editor.choose("modules", "3");
    for (const position of [29, 36, 37, 33, 31])
      await part("header").locator(`[data-position="${position}"]`).click();
    assert.deepEqual(await values(...ROLES), ["5, 16, 26", "13", "6"]);
    assert.equal(await part("stb-hint").innerText(), "BCM 5, 16, 26 = header pins 29, 36, 37");
    assert.deepEqual(await usedHeaderPins(), [29, 31, 33, 36, 37]);
    for (const [list, reason] of [
      ["5, 16", /Modules is 3, but STB names 2 pins/],
      ["5, 16, 5", /pin 5 twice/],
      ["5, 16, 13", /Same pin as CLK/],
      ["5, 16, 37", /Header pin 37 is BCM 26/],
      ["5, 16, 21", /Clashes with STB of "Hall"/],
    ]) {
      await field("stb").fill(list);
      assert.match(await problem("stb"), reason);
    }
    await typePins("29, 36, 37", 33, 31);
    await button("Use BCM 5, 16, 26, 13, 6").click();
    assert.deepEqual([await values(...ROLES), await problem("stb")], [["5, 16, 26", "13", "6"], ""]);

    await editor.choose("backend", "spi");
    await field("spidev").fill("0.0, 0.1");
    assert.match(await problem("spidev"), /Modules is 3, but SPI device names 2 files/);
    await editor.choose("modules", "2");
    assert.deepEqual(await usedHeaderPins(), [19, 21, 23, 24, 26]);
    await editor.done();

    await editor.edit("panel2");
    assert.deepEqual(await values("stb"), ["20, 21"]);
    await editor.done();
    assert.deepEqual((await editor.saved("panel2")).stb, [20, 21]);
  });

  it("cuts nothing off at 390 px", async () => {
    await editor.use({ narrow: true });
    await open({ chip: "TM1638", panel: "qyf-tm1638", modules: 2, stb: "29, 36", clk: 33, dio: 31 });
    await part("advanced").locator("summary").click();
    assert.deepEqual(await editor.cutOff(), []);
    await button("Use BCM").click();
    await editor.done();
    assert.equal((await editor.saved("panel")).stb, "5, 16");
  });

  it("says what an import changed, and Undo takes all of it back", async () => {
    await open({ chip: "AIP1628", panel: OWN_WIRING });
    const before = await editor.saved("panel");
    const notice = part("import-notice");
    const importFile = () =>
      part("import-file").setInputFiles({
        name: "vfd.conf",
        mimeType: "text/plain",
        buffer: Buffer.from(VFD_CONF),
      });
    const paste = () => field("panel").fill(VFD_CONF);
    const overPreset = async () => {
      await part("preset").selectOption("demo");
      await importFile();
    };
    for (const bringIn of [importFile, paste, overPreset]) {
      await bringIn();
      await notice.getByText("The chip changed from AIP1628 to TM1618").waitFor();
      assert.match(await notice.innerText(), /digits: 4, icons: 7, keys: 0/);
      assert.deepEqual(await values("chip"), ["TM1618"]);
      await notice.getByRole("button", { name: "Undo" }).click();
      assert.equal(await notice.isVisible(), false);
    }
    assert.equal(await part("preset").inputValue(), "demo");
    await part("preset").selectOption("custom");
    await editor.done();
    assert.deepEqual(await editor.saved("panel"), before);
  });

  it("leaves a chip that was chosen after an import", async () => {
    await open({ panel: OWN_WIRING });
    await field("panel").fill(VFD_CONF);
    await field("chip").selectOption("AIP1618");
    await field("panel").pressSequentially("# mine");
    assert.deepEqual([await values("chip"), await part("import-notice").isVisible()], [["AIP1618"], false]);
  });

  it("keeps its two helpers in view at 768 px, and says why Update is disabled", async () => {
    const { page } = editor;
    await page.setViewportSize({ width: 1024, height: 768 });
    // These header numbers bring four warnings.
    await open({ chip: "PT6961", stb: 7, clk: 11, dio: 15 });
    assert.match(await part("voltage").innerText(), /Join its DIN and DOUT/);
    for (const name of ["Use BCM 4, 17, 22", "Test my panel", "Map my board"]) {
      const inView = await button(name).evaluate((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        return [top + 1, bottom - 1].every(
          (y) => document.elementFromPoint((left + right) / 2, y) === element,
        );
      });
      assert.ok(inView, name);
    }
    const state = async () => [
      await button("Update").isDisabled(),
      await page.getByText("To save, first").isVisible(),
    ];
    assert.deepEqual(await state(), [false, false]);
    await button("Map my board").click();
    assert.deepEqual(await state(), [true, true]);
    await page.locator("[data-action=cancel]").click();
    assert.deepEqual(await state(), [false, false]);
  });

  it("takes back a test's verdict when the wires change", async () => {
    await open({});
    await button("Test my panel").click();
    const verdict = part("test").getByText("The emulator answered");
    await verdict.waitFor();
    await editor.choose("modules", "2");
    assert.deepEqual([await verdict.isVisible(), await button("Test my panel").isVisible()], [false, true]);
  });

  it("starts a new device with verify and remember on, and shows only the wires that apply", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    await page.evaluate(() => RED.editor.editConfig("", "led1628-device", "_ADD_"));
    assert.deepEqual([await field("verify").isChecked(), await field("remember").isChecked()], [true, true]);
    const shown = () =>
      Promise.all([field("dio"), field("spidev"), part("header")].map((one) => one.isVisible()));
    assert.match(await part("voltage").innerText(), /needs a 1-10 kΩ pull-up/);
    await editor.choose("backend", "spi");
    assert.match(await part("voltage").innerText(), /wires\. With SPI, DIO needs no pull-up/);
    await field("spidev").fill("0.1");
    assert.match(await part("spi-wiring").innerText(), /STB to header pin 26/);
    assert.deepEqual(
      [await shown(), await usedHeaderPins()],
      [
        [false, true, true],
        [19, 21, 23, 26],
      ],
    );
    await editor.choose("backend", "emulator");
    assert.deepEqual(await shown(), [false, false, false]);
  });

  it("offers time zones, and leaves remember off in a stored device", async () => {
    await open({});
    assert.equal(await part("zones").locator('[value="Europe/Berlin"]').count(), 1);
    await field("timeZone").fill("Europe/Atlantis");
    await editor.page.locator("[data-problem=timeZone]", { hasText: "IANA time zone" }).waitFor();
    await field("timeZone").fill("Asia/Shanghai");
    await editor.done();
    const { timeZone, remember } = await editor.saved("panel");
    assert.deepEqual([timeZone, remember], ["Asia/Shanghai", undefined]);
  });
});
