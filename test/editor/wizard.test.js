const assert = require("node:assert/strict");
const { parseWiring } = require("../../dist/src");
const { panelFlow } = require("../support/server");
const { describeOnBoth, sightIn } = require("./browser");

// Common anode, with its digits and bars out of order and its icons on one line, as on many TV boxes.
const BOARD = {
  digits: [4, 3, 2, 1].map((seg) =>
    Object.fromEntries([4, 5, 6, 1, 2, 3, 7].map((grid, bit) => ["abcdefg"[bit], [grid, seg]])),
  ),
  indicators: { apps: [1, 5], setup: [2, 5], usb: [3, 5], colon: [4, 5], hdmi: [5, 5] },
  keys: { eject: [7, 2] },
};

describeOnBoth("wizard", (editor) => {
  const step = () => editor.page.locator(".led1628-step[data-frame]");
  const board = () => editor.page.locator(".led1628-practice");
  const answer = (name) => step().locator(`[data-answer="${name}"]`);
  const barsOf = (sight) => JSON.stringify(sight.filter(({ segment }) => segment && segment !== "colon"));

  async function start(kind) {
    await editor.open(panelFlow({ panel: BOARD }));
    await editor.edit("panel");
    await editor.page.locator("#led1628-map").click();
    await editor.page.locator(`[data-board=${kind}]`).click();
    await step().waitFor();
  }

  /** Watches every frame of a step, until `odd` finds one to object to. */
  async function anyFrame(odd, lastButton) {
    for (;;) {
      const sawAll = await answer(lastButton).isEnabled();
      const frame = await step().getAttribute("data-frame");
      if ((await odd()) && frame === (await step().getAttribute("data-frame"))) return true;
      if (sawAll) return false;
    }
  }

  const ANSWERS = {
    async count() {
      await answer(new Set((await sightIn(board())).flatMap(({ digit }) => digit ?? [])).size).click();
    },
    async one() {
      const seen = (await sightIn(board())).at(-1);
      if (!seen) return answer("nothing").click();
      if (seen.segment)
        return step().locator(`[data-digit="${seen.digit}"][data-segment="${seen.segment}"]`).click();
      await step().locator("input").fill(seen.icon);
      await answer("icon").click();
    },
    any: async () =>
      answer((await anyFrame(async () => (await sightIn(board())).length, "no")) ? "yes" : "no").click(),
    async confirm() {
      const differs = async () => barsOf(await sightIn(board())) !== barsOf(await sightIn(step()));
      await answer((await anyFrame(differs, "yes")) ? "no" : "yes").click();
    },
    async keys() {
      await board().getByRole("button", { name: "eject" }).click();
      await step().getByLabel("KS7-K2").fill("eject");
      await answer("next").click();
    },
  };

  it("recovers a real board from what lights, with a slip undone", async () => {
    await start("chosen");
    await editor.server.send("write", 1234);
    await answer(7).click();
    await editor.page.locator("[data-action=undo]").click();
    let answers = 0;
    for (let kind; (kind = await step().getAttribute("data-kind")) !== "test"; answers++)
      await ANSWERS[kind]();
    assert.ok(answers <= 25, `${answers} answers`);
    await answer("accept").click();
    await editor.done();
    const { panel } = await editor.saved("panel");
    assert.deepEqual(parseWiring(panel), parseWiring(BOARD));
    assert.equal(JSON.parse(panel).version, 1);
    await editor.shows("1234");
  });

  for (const [ending, selector] of [
    ["is cancelled", "[data-action=cancel]"],
    ["loses its dialog", "#node-config-dialog-cancel"],
  ]) {
    it(`gives the display back when it ${ending}`, async () => {
      await start("mystery");
      await editor.server.send("write", 42);
      await editor.shows("8888");
      assert.equal(await editor.page.locator("#node-config-dialog-ok").isEnabled(), false);
      await editor.page.locator(selector).click();
      await editor.shows("__42");
      assert.deepEqual((await editor.saved("panel")).panel, BOARD);
    });
  }
});
