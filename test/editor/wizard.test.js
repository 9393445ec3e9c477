const assert = require("node:assert/strict");
const { parseWiring, PRESETS } = require("../../src");
const { eventually } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");
const { wizardUser } = require("./wizard-user");

// Common anode, with its digits and bars out of order and its icons on one line, as on many TV boxes.
const BOARD = {
  digits: [4, 3, 2, 1].map((seg) =>
    Object.fromEntries([4, 5, 6, 1, 2, 3, 7].map((grid, bit) => ["abcdefg"[bit], [grid, seg]])),
  ),
  indicators: { apps: [1, 5], setup: [2, 5], usb: [3, 5], colon: [4, 5], hdmi: [5, 5] },
  keys: { eject: [7, 2] },
};
const is = (wanted) => (kind) => kind === wanted;

describeOnBoth("wizard", (editor) => {
  const user = wizardUser(editor);
  async function choose(board) {
    await editor.page.locator("#led1628-map").press("Enter");
    await editor.page.locator(`[data-board=${board}]`).first().press("Enter");
    await user.step().waitFor();
  }
  async function start(board, device = { panel: BOARD }) {
    await editor.open(panelFlow(device));
    await editor.edit("panel");
    await choose(board);
  }
  /** The wizard's parts that are beyond the window's sides, or that only scrolling the dialog would show. */
  const outOfView = () =>
    editor.page
      .locator("#led1628-wizard :is(button, p, svg):not(.led1628-key-names *)")
      .evaluateAll((all) => {
        const onPhone = getComputedStyle(document.getElementById("led1628-wizard")).position === "fixed";
        const view = (
          onPhone ? document.body : all[0].closest(".red-ui-tray-body-wrapper")
        ).getBoundingClientRect();
        return all
          .filter((element) => {
            const { left, right, top, bottom } = element.getBoundingClientRect();
            const inside =
              left >= 0 &&
              right <= innerWidth &&
              top >= view.top &&
              bottom <= (onPhone ? innerHeight : view.bottom);
            return element.checkVisibility() && !inside;
          })
          .map(({ textContent }) => textContent);
      });
  const inViewUntil = (wanted) => async (kind) => {
    assert.deepEqual(await outOfView(), [], kind);
    return kind === wanted;
  };
  async function savedPanel() {
    await editor.done();
    return (await editor.saved("panel")).panel;
  }

  it("mends a wrong click from the test pattern, and replaces the wiring only when asked", async () => {
    await start("chosen");
    await editor.server.send("write", 1234);
    await user.give(7);
    await editor.page.locator("[data-action=undo]").click();
    await user.answerUntil(async (kind) => kind === "one" && (await user.onBoard())[0]?.icon === "setup");
    await user.point({ digit: 0, segment: "dp" });
    await user.answerUntil(is("test"));
    assert.ok((await user.answerUntil(is("replace"))) <= 4);
    await user.give("replace");
    const panel = await savedPanel();
    assert.deepEqual([parseWiring(panel), JSON.parse(panel).version], [parseWiring(BOARD), 1]);
    await editor.shows("1234");
  });

  it("is done with the keyboard alone, with each step in view at 768 px, and practice keeps the device's wiring", async () => {
    await editor.page.setViewportSize({ width: 1366, height: 768 });
    await start("chosen");
    const typist = wizardUser(editor, { keyboard: true });
    assert.ok((await typist.answerUntil(inViewUntil("replace"))) <= 26);
    await typist.give("keep");
    assert.deepEqual(await savedPanel(), BOARD);
  });

  it("resumes after cancel, start again and a reload", async () => {
    const { page } = editor;
    await start("random");
    const reopen = () => editor.edit("panel");
    const leavings = [
      () => page.locator("[data-action=cancel]").click(),
      async () => {
        for (const name of ["restart", "cancel"]) await page.locator(`[data-action=${name}]`).click();
      },
      async () => {
        await editor.open();
        await reopen();
      },
    ];
    for (const leave of leavings) {
      await user.answerUntil((_, count) => count === 2);
      const look = async () => [await user.onBoard(), await user.step().locator(".known").count()];
      const before = await look();
      await leave();
      await choose("resume");
      assert.deepEqual(await look(), before);
    }
  });

  it("cannot be saved half way, by Ctrl+Enter or a click beside it", async () => {
    const { page } = editor;
    await start("random");
    await page.keyboard.press("Control+Enter");
    await page.keyboard.press("4");
    await page.locator(".led1628-step[data-kind=one]").waitFor();
    await page.evaluate(() => RED.actions.invoke("core:confirm-edit-tray"));
    await page.locator("#red-ui-editor-shade").click({ position: { x: 20, y: 500 } });
    await user.answerUntil((_, count) => count === 2);
    await page.locator("[data-action=cancel]").click();
    await page.keyboard.press("Control+Enter");
    await page.locator(".led1628-form").waitFor({ state: "detached" });
  });

  it("maps a board that is upside down as the user sees it, and then shows text upright", async () => {
    const { page } = editor;
    await start("chosen", { panel: { ...BOARD, indicators: {} }, flip: true });
    /** The centre of each shape, as shares of its drawing's width and height on the screen. */
    const places = (shapes) =>
      shapes.evaluateAll((all) =>
        all.map((shape) => {
          const own = shape.getBoundingClientRect();
          const whole = shape.ownerSVGElement.getBoundingClientRect();
          const share = (size) => size / whole.height;
          return [
            share(own.x + own.width / 2 - whole.x - whole.width / 2),
            share(own.y + own.height / 2 - whole.y),
          ];
        }),
      );
    const board = page.locator(".led1628-practice");
    const [[x, y]] = await places(board.locator('[data-digit="0"][data-segment=a]'));
    assert.ok(x > 0 && y > 0.5, "the board's first top bar is at the lower right");
    await user.give(4);
    // This user goes by where a light is on the screen, and knows nothing of the board's own order.
    for (;;) {
      await user.answerUntil((kind) => ["one", "keys"].includes(kind));
      if ((await user.step().getAttribute("data-kind")) === "keys") break;
      const [seen] = await places(board.locator("svg .lit"));
      const shapes = user.step().locator("[data-segment]");
      const distances = (await places(shapes)).map(
        (place) => seen && Math.hypot(place[0] - seen[0], place[1] - seen[1]),
      );
      await (seen ? shapes.nth(distances.indexOf(Math.min(...distances))).click() : user.give("nothing"));
    }
    await user.answerUntil(is("replace"));
    await user.give("replace");
    await editor.done();
    const { panel, flip } = await editor.saved("panel");
    await editor.server.deploy(panelFlow({ panel, flip }));
    await editor.server.send("write", 7);
    // The reader's last digit is the board's first, on SEG4. Their a, b and c are its d, e and f, on GRID1-3.
    const firstBytes = async () => (await editor.server.device("panel")).ram.filter((_, at) => at % 2 === 0);
    await eventually(async () => assert.deepEqual(await firstBytes(), [8, 8, 8, 0, 0, 0, 0]));
  });

  it("takes typed segments as the reader of an upside-down board counts them", async () => {
    await start("chosen", { panel: BOARD, flip: true });
    await user.give(4);
    await editor.page.locator(".led1628-step[data-kind=one][data-frame]").waitFor();
    await editor.page.keyboard.type("1b");
    const known = user.step().locator('.known[data-digit="3"][data-segment=e]');
    assert.equal(await known.getAttribute("aria-label"), "Digit 1, segment b");
    // A missing digit comes at their right, so the answer stays on their first.
    await user.step().locator("[data-action=moreDigits]").click();
    const moved = user.step().locator('.known[data-digit="4"][data-segment=e]');
    assert.equal(await moved.getAttribute("aria-label"), "Digit 1, segment b");
  });

  it("maps fourteen segments by keyboard, on the first of two modules", async () => {
    // The preset's layout on two digits, with two lines exchanged, so that no preset fits.
    const { wiring } = PRESETS.find(({ id }) => id === "generic-14-segment");
    const digits = wiring.digits.slice(0, 2).map((digit) => ({ ...digit, j: digit.n, n: digit.j }));
    const panel = { digits, keys: BOARD.keys };
    await editor.page.setViewportSize({ width: 1366, height: 768 });
    await start("chosen", { panel, modules: 2 });
    const typist = wizardUser(editor, { keyboard: true });
    await typist.answerUntil(inViewUntil("replace"));
    await user.give("replace");
    const saved = await savedPanel();
    assert.deepEqual([typeof saved, parseWiring(saved)], ["string", parseWiring(panel)]);
  });

  it("offers a preset, and fits a phone", async () => {
    await editor.use({ narrow: true, height: 768 });
    await editor.server.deploy(panelFlow({ chip: "TM1638", panel: "qyf-tm1638" }));
    await editor.load();
    await editor.edit("panel");
    await choose("chosen");
    assert.equal(await user.answerUntil(inViewUntil("keys")), 5);
    assert.equal(await user.step().getByLabel("KS8-K2").inputValue(), "S16");
  });

  it("leads from a dark panel to Test my panel", async () => {
    await start("random");
    await user.give("nothing");
    await user.give("test");
    await editor.page.locator("#led1628-test").getByText("The emulator answered").waitFor();
  });

  it("gives the display back when it loses its dialog", async () => {
    await start("random");
    await editor.server.send("write", 42);
    await editor.shows("8888");
    await editor.page.locator("#node-config-dialog-cancel").click();
    await editor.shows("__42");
    assert.deepEqual((await editor.saved("panel")).panel, BOARD);
  });
});
