const assert = require("node:assert/strict");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

describeOnBoth("Test my panel", (editor) => {
  it("lights everything from the sidebar, shows keys, and gives the display back", async () => {
    await editor.open(panelFlow({ panel: "demo" }));
    await editor.server.send("write", 42);
    const card = editor.page.locator(".led1628-card");
    await card.getByText("Test my panel").click();
    await editor.shows("8.8.8.8.");
    // A slow answer to the press keeps its release waiting until the test has been ended.
    let answerPress;
    const mayAnswer = new Promise((resolve) => (answerPress = resolve));
    await editor.page.route("**/wizards/*/keys", async (route) => {
      const [response] = await Promise.all([route.fetch(), mayAnswer]);
      await route.fulfill({ response });
    });
    await card.locator(".led1628-test").getByRole("button", { name: "menu" }).click();
    await card.locator(".led1628-heard", { hasText: "menu" }).waitFor();
    await card.getByText("End the test").click();
    answerPress();
    await editor.shows("__42");
    // Time for a late release to be refused, which would fail the check for errors.
    await editor.page.waitForTimeout(500);
  });

  it("lights joined modules in turn", async () => {
    await editor.open(panelFlow({ panel: "demo", modules: 2 }));
    await editor.page.locator(".led1628-card").getByText("Test my panel").click();
    await editor.shows("8.8.8.8.____");
    await editor.shows("____8.8.8.8.");
    await editor.page.getByText("Every LED of module 2").waitFor();
  });

  it("shows the lit LEDs in the dialog when there is no board", async () => {
    await editor.open(panelFlow({}));
    await editor.edit("panel");
    await editor.page.locator("#led1628-preset").selectOption("generic-5");
    await editor.page.locator("#led1628-test").getByText("Test my panel").click();
    await editor.shows("8.8.8.8.8.", "#led1628-test-result");
  });

  it("says so when Node-RED, or a proxy before it, gives no answer", async () => {
    const { page } = editor;
    await editor.open(panelFlow({}));
    for (const answer of [(route) => route.abort(), (route) => route.fulfill({ status: 502 })]) {
      await page.route("**/led1628/devices/panel/test", answer);
      await page.locator(".led1628-card").getByText("Test my panel").click();
      await page.locator(".led1628-test").getByText("Node-RED is not answering").waitFor();
    }
    editor.forgetErrors();
  });

  // The kernel tests have the search itself.
  it("offers the order and the clock that answered", async () => {
    const { page } = editor;
    await editor.open(panelFlow({ stb: 5, clk: 13, dio: 6 }));
    const json = {
      answered: true,
      swapped: true,
      clockKHz: 50,
      pins: { stb: 13, clk: 5, dio: 6 },
      detail: "Swapped.",
    };
    await page.route("**/led1628/devices/panel/test", (route) => route.fulfill({ json }));
    await editor.edit("panel");
    await page.locator("#led1628-test").getByText("Test my panel").click();
    await page.getByText("Use STB 13, CLK 5, DIO 6, 50 kHz").click();
    await editor.done();
    const { stb, clk, clockKHz, verify } = await editor.saved("panel");
    assert.deepEqual([stb, clk, clockKHz, verify], ["13", "5", "50", undefined]);
  });
});
