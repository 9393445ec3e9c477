// What the user needs is in view in a window 768 px high.
const assert = require("node:assert/strict");
const { eventually } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth, flowNode } = require("./browser");

const WITH_PREVIEWS = [
  flowNode("topics", "display-write", { pageMs: 5000, perTopic: true }),
  flowNode("labelled", "display-write", { label: "Hall" }),
  ...["adjust", "clock", "timer"].map((type) => flowNode(type, type)),
];

describeOnBoth("at 768 px", (editor) => {
  /** Nothing covers the element's upper or lower edge, and neither is scrolled away. */
  const assertInView = (selector, what) =>
    eventually(async () => {
      const inView = await editor.page.locator(selector).evaluate((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        return [top + 1, bottom - 1].every((y) =>
          element.contains(document.elementFromPoint((left + right) / 2, y)),
        );
      });
      assert.ok(inView, `${selector} of ${what}`);
    }, 5000);

  for (const narrow of [false, true]) {
    it(`the preview, and the header drawing beside its warning, are in a ${narrow ? "narrow" : "wide"} window`, async () => {
      await editor.use({ narrow, chinese: narrow, height: 768 });
      const { page } = editor;
      const row = {
        id: "row",
        type: "led1628-device",
        modules: 2,
        backend: "chardev",
        stb: "29, 36",
        clk: 33,
      };
      await editor.open([...panelFlow({ panel: "demo" }), row, ...WITH_PREVIEWS]);
      for (const { id } of WITH_PREVIEWS) {
        await editor.edit(id);
        await assertInView("#led1628-live", id);
        if (!narrow) await assertInView(".led1628-form summary", id);
        await editor.done();
      }
      await editor.edit("row");
      await page.locator("#node-config-input-dio").pressSequentially("31");
      for (const part of ["#led1628-header", "#led1628-header-warning", "#node-config-input-dio"])
        await assertInView(part, "the device");
    });
  }
});
