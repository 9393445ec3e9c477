// Follows docs/getting-started.md. In its numbered steps, each bold name is a control, and the words before it say
// what to do with it.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { startBroker } = require("../support/broker");
const { eventually } = require("../support/eventually");
const { bytesOf } = require("../support/segments");
const { describeOnBoth, sightIn } = require("./browser");
const { wizardUser } = require("./wizard-user");

const MOST_CLICKS = 25;
const GUIDE = fs.readFileSync(path.join(__dirname, "../../docs/getting-started.md"), "utf8");
const STEPS = GUIDE.match(/^\d+\. .*/gm);
const NAMES = [...GUIDE.replace(/^>.*/gm, "").matchAll(/\*\*(.+?)\*\*/g)].map(([, name]) => name);

/** Runs in the page. Counts clicks outside the wizard. A double click is two. */
function countClicks() {
  window.clicks = 0;
  addEventListener("mousedown", ({ target }) => target.closest("#led1628-wizard") || window.clicks++, true);
}

/** Runs in the page, so that the random board is the same in every run. */
function seedRandom() {
  let state = 1628;
  Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
}

describeOnBoth("Getting started", (editor) => {
  let broker;
  before(async () => (broker = await startBroker()));
  after(() => broker.stop());

  /** The control that a user would take for that name: the last in the page, as dialogs lie on top. */
  function control(name) {
    const { page } = editor;
    const text = page.getByText(name, { exact: true }).or(page.getByText(`${name}…`, { exact: true }));
    return page
      .locator("button, a, .red-ui-treeList-label")
      .filter({ visible: true })
      .and(text.or(page.locator("*", { has: text })))
      .last();
  }
  const row = (label) =>
    editor.page
      .locator(".red-ui-tray .form-row", { has: editor.page.getByText(label, { exact: true }) })
      .first();

  /** Does something that opens or closes a dialog, and waits until `depth` more of them are open and at rest. */
  async function slideTray(depth, action) {
    const { page } = editor;
    const wanted = (await page.locator(".red-ui-tray-breadcrumbs li").count()) + depth;
    await action();
    await eventually(async () =>
      assert.equal(await page.locator(".red-ui-tray-breadcrumbs li").count(), wanted),
    );
    // Node-RED moves the focus to a dialog's first field once it has slid in.
    if (depth > 0) await page.locator(".red-ui-tray :focus").waitFor();
  }

  async function set(label, value) {
    const field = row(label).locator("input, select").filter({ visible: true }).first();
    if (await field.evaluate(({ tagName }) => tagName === "SELECT")) {
      // A user opens the list and picks from it, which Playwright does without the mouse.
      await editor.page.evaluate(() => (window.clicks += 2));
      return field.selectOption(value);
    }
    await field.click();
    await field.fill(value);
  }

  async function openSidebar(name) {
    const icon = editor.page.locator(`button[aria-label="${name}"]`);
    if (await icon.count()) return icon.click();
    await editor.page.locator("#red-ui-sidebar .red-ui-tab-link-button-menu").click();
    await control(name).click();
  }

  async function answerWizard() {
    const user = wizardUser(editor);
    await user.answerUntil((kind) => kind === "keys");
    await user.give("next");
    await user.answerUntil((kind) => kind === "replace");
  }

  async function follow(step) {
    const { page } = editor;
    if (step.includes("Answer the wizard")) await answerWizard();
    for (const [, before, name, after] of step.matchAll(/([^*]*)\*\*(.+?)\*\*(?=([^*]*))/g)) {
      if (/type $/.test(before)) {
        await page.keyboard.press(name.toLowerCase().replace("ctrl", "Control"));
      } else if (/Double-click the $/.test(before)) {
        const node = page.locator(".red-ui-flow-node-group", { has: page.getByText(name, { exact: true }) });
        await slideTray(1, () => node.locator(".red-ui-flow-node").dblclick());
      } else if (after.startsWith(" tab")) {
        await page.locator("#red-ui-workspace-tabs").getByText(name, { exact: true }).click();
      } else if (/sidebar's $/.test(before)) {
        await openSidebar(name);
      } else if (/pencil beside $/.test(before)) {
        await slideTray(1, () => row(name).locator(".fa-pencil").click());
      } else if (after.startsWith(" to your broker's address, Tab on to its port")) {
        await set(name, "127.0.0.1");
        await page.keyboard.press("Tab");
        await page.keyboard.type(String(broker.port));
      } else if (/Set $/.test(before)) {
        await set(name, /`(.+?)`/.exec(after)[1]);
      } else if (["Update", "Done"].includes(name)) {
        await slideTray(-1, () => control(name).click());
      } else {
        if (name.includes("random")) await page.evaluate(seedRandom);
        // The example's own port may be somebody's real broker.
        if (name === "Deploy") assert.equal((await editor.saved("sensors-broker")).port, String(broker.port));
        await control(name).click();
      }
      await noteNames();
    }
  }

  const unseen = new Set(NAMES.filter((name) => !STEPS.join().includes(`**${name}**`)));
  /** Ticks off the names outside the steps, as they appear on the screen. */
  async function noteNames() {
    for (const name of unseen) {
      if (await editor.page.getByText(name, { exact: true }).filter({ visible: true }).count())
        unseen.delete(name);
    }
  }

  it(`leads to a practice board with the clock and a sensor in ${MOST_CLICKS} clicks`, async () => {
    const { page } = editor;
    await page.addInitScript(countClicks);
    await editor.load();
    for (const step of STEPS) await follow(step);
    const clicks = await page.evaluate(() => window.clicks);

    // The minute may change during the wait, so each try looks at the time again.
    const showsTheTime = async () => {
      const bytes = [0, 0, 0, 0];
      const sight = await sightIn(page.locator(".led1628-card svg").first());
      const bars = sight.filter(({ segment }) => segment !== "colon");
      for (const { digit, segment } of bars) bytes[digit] |= 1 << "abcdefg".indexOf(segment);
      assert.deepEqual(bytes, bytesOf(new Date().toTimeString().replace(":", "").slice(0, 4)));
      assert.ok(bars.length < sight.length, "the colon is lit");
    };
    await eventually(showsTheTime);
    await broker.publish(/Set \*\*Topic\*\*.*?`(.+?)`/.exec(GUIDE)[1], "21.5", true);
    await editor.shows("21.5°");
    await eventually(showsTheTime);
    const { chip, stb, clk, dio, panel } = await editor.saved("led1628-example-panel");
    assert.deepEqual([chip, stb, clk, dio, JSON.parse(panel).digits.length], ["TM1628", "5", "13", "6", 4]);

    await editor.edit("sensors-inside");
    await noteNames();
    await editor.done();
    await follow(STEPS[0].replace("**sensors**", "**home-assistant**"));
    await eventually(async () => {
      await noteNames();
      assert.deepEqual([...unseen], []);
    });
    assert.ok(clicks <= MOST_CLICKS, `${clicks} clicks`);
  });
});
