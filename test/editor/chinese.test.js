const assert = require("node:assert/strict");
const { NODE_RED_4 } = require("../../scripts/node-red");
const { installNodeRed5 } = require("../../scripts/node-red-5");
const { eventually } = require("../support/eventually");
const { panelFlow, startServer } = require("../support/server");
const { launchChromium } = require("./browser");

for (const [version, runtime] of [
  [4, () => NODE_RED_4],
  [5, installNodeRed5],
]) {
  describe(`in Chinese, Node-RED ${version}`, function () {
    this.timeout(300_000);
    let browser, server;
    before(async () => {
      [browser, server] = await Promise.all([launchChromium(), startServer({ runtime: runtime() })]);
    });
    after(() => Promise.all([browser.close(), server.stop()]));

    it("translates a fixed status, the sidebar and a dialog, but not what flows hear", async () => {
      const missing = panelFlow({ backend: "spi", spidev: "9.9" }, { suffix: "1" }).slice(1, 3);
      await server.deploy([...panelFlow({ panel: "demo" }), missing[0], { ...missing[1], z: "tab", y: 200 }]);
      const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, locale: "zh-CN" });
      const says = (id, hasText) =>
        page.locator(`[id="${id}"] .red-ui-flow-node-status-label`, { hasText }).waitFor();
      await page.goto(server.url);
      await says("write1", "SPI 未启用");
      await says("dim", "level 4/8 · emulator (no pins set)");
      assert.equal((await server.status("write1")).text, "SPI is not enabled");

      await server.send("raw", "C0 01 02");
      await page.evaluate(() => RED.sidebar.show("led1628"));
      const card = page.locator('[data-device="panel"]');
      await card.getByText("模拟器 (未设置引脚)").waitFor();
      await card.locator(".led1628-monitor summary").click();
      await card.getByText("地址 00；写入 2 字节").waitFor();
      await page.locator('[data-device="panel1"]').getByText("SPI 未启用。There is no").waitFor();
      assert.match(await page.locator("#red-ui-palette").textContent(), /LED 面板/);

      await page.evaluate(() => RED.editor.editConfig("", "led1628-device", "panel"));
      const dialog = page.locator(".led1628-form");
      await dialog.getByText("可能烧毁树莓派").waitFor();
      assert.match(await page.locator("#led1628-preset").textContent(), /4 位，共阴极/);
      await dialog.getByRole("button", { name: "测试我的面板" }).click();
      await eventually(async () => assert.match(await dialog.innerText(), /模拟器已应答/));
    });
  });
}
