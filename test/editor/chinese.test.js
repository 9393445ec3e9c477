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

    it("translates statuses and a dialog, but not the user's text or what flows hear", async () => {
      await server.deploy(panelFlow({ panel: "demo" }));
      const page = await browser.newPage({ viewport: { width: 1400, height: 1000 }, locale: "zh-CN" });
      const says = (id, text) =>
        page
          .locator(`[id="${id}"] .red-ui-flow-node-status-label`, {
            hasText: `${text} · 模拟器 (未设置引脚)`,
          })
          .waitFor();
      await page.goto(server.url);
      await says("dim", "亮度 4/8");
      await server.send("write", "on, off");
      await says("write", '"on, off"');
      await server.send("raw", "40");
      await says("raw", "数据设置：写显示寄存器，地址自动加 1");
      assert.equal((await server.status("dim")).text, "level 4/8 · emulator (no pins set)");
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
