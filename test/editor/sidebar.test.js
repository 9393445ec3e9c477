const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const { eventually, sleep } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

describeOnBoth("sidebar", (editor) => {
  const events = async () =>
    (await editor.server.seen()).outputs.map(({ topic, payload }) => `${payload} ${topic}`);
  const hears = (expected) => eventually(async () => assert.deepEqual(await events(), expected));
  const key = (name) => editor.page.locator(".led1628-card").getByRole("button", { name, exact: true });
  beforeEach(() => editor.server.probe("forget"));

  it("shows two examples from the menu on their one panel, whose digits a key changes", async () => {
    const { page } = editor;
    await editor.open([{ id: "empty", type: "tab", label: "Empty" }]);
    for (const name of ["alarm-clock", "first-steps"]) {
      await page.locator("#red-ui-header-button-sidemenu").click();
      await page.locator("#menu-item-import").click();
      await page.locator('a[href="#red-ui-clipboard-dialog-import-tab-examples"]').click();
      const examples = page.locator("#red-ui-clipboard-dialog-import-tab-examples");
      await examples.getByText("@led1628/node-red").click();
      await examples.getByText(name).click();
      await page.locator("#red-ui-clipboard-dialog-ok").click();
      if (name === "first-steps") await page.getByRole("button", { name: "Import copy" }).click();
      await page.locator("#red-ui-workspace-tabs").getByText(name.replace("-", " ")).waitFor();
    }
    await page.locator("#red-ui-header-button-deploy").click();
    await page.locator(".led1628-indicator.lit", { hasText: "wifi" }).waitFor();
    assert.equal(await page.locator(".led1628-card").count(), 1);
    assert.match(
      await page.locator(".led1628-card").innerText(),
      /emulator \(no pins set\)[^]*brightness 4\/8/,
    );
    await key("menu").click();
    await editor.shows("0700");
  });

  it("presses keys by touch and keyboard, holds them, and lets go when the browser leaves", async () => {
    const { page } = editor;
    await editor.open(panelFlow({ panel: "demo" }));
    await key("menu").tap();
    await hears(["press menu", "release menu"]);
    await key("ok").press("Space");
    await hears(["press menu", "release menu", "press ok", "release ok"]);
    await editor.server.probe("forget");
    await key("up").hover();
    await page.mouse.down();
    await sleep(4000);
    assert.deepEqual([await events(), await key("up").getAttribute("aria-pressed")], [["press up"], "true"]);
    await page.close();
    await hears(["press up", "release up"]);
  });

  it("shows, presses, monitors and tests a row of joined modules", async () => {
    const card = editor.page.locator(".led1628-card");
    const litOnLastDigit = (count) =>
      eventually(async () =>
        assert.equal(await card.locator("svg").first().locator('.lit[data-digit="7"]').count(), count),
      );
    await editor.open(panelFlow({ panel: "demo", modules: 2 }));
    await editor.server.send("write", 11111117);
    await litOnLastDigit(3);
    await key("2:up").click();
    await hears(["press 2:up", "release 2:up"]);
    await card.getByText("Bus monitor").click();
    await card.locator("select").first().selectOption("Module 2");
    await card.getByText("C0 06 00 06 00 06 00 07").waitFor();

    await card.getByText("Test my panel").click();
    await card.locator(".led1628-test").getByRole("button", { name: "2:menu" }).click();
    await card.locator(".led1628-heard", { hasText: "2:menu" }).waitFor();
    await litOnLastDigit(8);
    await card.getByText("End the test").click();
    await litOnLastDigit(3);
  });

  it("gets no updates while another tab shows", async () => {
    const { page, server } = editor;
    await editor.open(panelFlow({}));
    await server.send("write", 1);
    await editor.shows("___1");
    await Promise.all([
      page.waitForResponse((response) => response.request().method() === "DELETE"),
      page.evaluate(() => RED.sidebar.show("context")),
    ]);
    await page.evaluate(() =>
      RED.comms.subscribe("led1628/live", (_, { states }) => (window.heard ??= []).push(...states)),
    );
    await server.send("write", 2);
    await sleep(500);
    assert.equal(await page.evaluate(() => window.heard?.some(({ ram }) => ram[6] === 0x5b) ?? false), false);
    await page.evaluate(() => RED.sidebar.show("led1628"));
    await editor.shows("___2");
  });

  it("monitors the bus, and gives a VCD that sigrok decodes to the same bytes", async () => {
    const { page, server } = editor;
    await editor.open(panelFlow({ chip: "AIP1628", refreshMs: 0 }).filter(({ id }) => id !== "keys"));
    const monitor = page.locator(".led1628-monitor");
    assert.equal(await monitor.getAttribute("open"), null);
    await server.json("POST", "led1628/devices/panel/keys", { key: "KS10-K2", down: true });
    await server.send("raw", ["CD 5A 01", "42"]);
    await monitor.locator("summary").click();
    await eventually(async () =>
      assert.match(await monitor.innerText(), /42 → 00 00 00 00 10[^]*KS10-K2[^]*CD 5A 01[^]*address-range/),
    );
    assert.equal(await monitor.locator("td.set").count(), 4);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      monitor.getByText("Download VCD").click(),
    ]);
    const decoder = "spi:clk=CLK:mosi=DIO:cs=STB:cpol=1:cpha=1:bitorder=lsb-first";
    const decoded = execFileSync(
      "sigrok-cli",
      ["-I", "vcd", "-i", await download.path(), "-P", decoder, "-A", "spi=mosi-transfer"],
      { encoding: "utf8" },
    );
    assert.deepEqual(decoded.trim().replaceAll("spi-1: ", "").split("\n"), [
      "00",
      "40",
      `C0${" 00".repeat(14)}`,
      "8B",
      "CD 5A 01",
      "42 00 00 00 00 10",
    ]);
  });

  it("pauses the monitor, and keeps raw frames that writes have pushed away", async () => {
    const { page, server } = editor;
    await editor.open(panelFlow({}));
    const monitor = page.locator(".led1628-monitor");
    const frames = monitor.locator(".led1628-frames");
    await server.send("raw", "C2 5A");
    await monitor.locator("summary").click();
    await frames.getByText("C2 5A").waitFor();
    await Promise.all([page.waitForResponse(/\/vcd/), monitor.getByText("Pause").click()]);
    const atPause = await monitor.innerText();
    const vcdAtPause = await (await server.call("GET", "led1628/devices/panel/vcd")).text();
    for (let number = 1000; number <= 1070; number++) await server.send("write", number);
    await editor.shows("1070");
    await page.waitForResponse(/watchers/);
    assert.equal(await monitor.innerText(), atPause);
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      monitor.getByText("Download VCD").click(),
    ]);
    assert.equal(fs.readFileSync(await download.path(), "utf8"), vcdAtPause);

    await monitor.getByText("Resume").click();
    await frames.getByText("C2 5A").waitFor({ state: "detached" });
    await monitor.getByLabel("Frames to list").selectOption("Raw frames alone");
    // Newest first. The driver sends 40 for the raw write, since a poll has left the chip reading.
    await eventually(async () =>
      assert.deepEqual(await frames.locator("code").allInnerTexts(), ["C2 5A", "40"]),
    );
  });

  it("shows names that hold HTML as text, here and in the dialogs", async () => {
    const { page } = editor;
    const name = '<img class="injected" src="x">';
    const panel = { digits: [], indicators: { [name]: [1, 1] }, keys: { [name]: [1, 1] } };
    await editor.open([
      ...panelFlow({ name, panel }),
      { id: "bad", type: "led1628-device", name, stb: name },
    ]);
    const sidebar = page.locator(".led1628-sidebar");
    assert.equal((await sidebar.textContent()).split(name).length - 1, 4);
    for (const id of ["panel", "keys", "bad"]) {
      await editor.edit(id);
      if (id === "bad") {
        await page.locator("#node-config-input-stb").hover();
        await page.locator(".red-ui-popover", { hasText: "BCM number" }).waitFor();
      } else {
        assert.ok((await page.locator(".led1628-form").textContent()).includes(name));
      }
      assert.equal(await page.locator(".injected").count(), 0);
      await editor.done();
    }
  });
});
