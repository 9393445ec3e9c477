// Node-RED's editor in Chromium.
const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { chromium } = require("playwright-core");
const { NODE_RED_4 } = require("../../scripts/node-red");
const { installNodeRed5 } = require("../../scripts/node-red-5");
const { SEGMENTS } = require("../support/arbitrary");
const { eventually } = require("../support/eventually");
const { bytesOf } = require("../support/segments");
const { startServer } = require("../support/server");

/** On a slow machine, Node-RED 5 shows its first tip before it has built the box for it. */
const TIPS_TOO_EARLY = /^TypeError: .*\(reading 'html'\)\n +at \w+ \(\S+\/red\.min\.js\S+\)$/;

const launchChromium = () =>
  chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-background-networking", "--disable-component-update"],
  });

/** Runs in the page. In a list that is sliding open, the mouse can go down on one row and come up on another. */
const turnOffSlides = () =>
  addEventListener("DOMContentLoaded", () => window.jQuery && (window.jQuery.fx.off = true));

/** What shines inside an element, as a person would name it. */
const sightIn = (locator) =>
  locator
    .locator(".lit")
    .evaluateAll((elements) =>
      elements.map(({ dataset, textContent }) =>
        dataset.segment ? { digit: Number(dataset.digit), segment: dataset.segment } : { icon: textContent },
      ),
    );

/** One more node for the device of `panelFlow`. */
const flowNode = (id, type, settings) => ({
  id,
  type: `led1628-${type}`,
  z: "tab",
  x: 200,
  y: 200,
  device: "panel",
  wires: [],
  ...settings,
});

function useEditor(runtime, settings) {
  let browser, errors;
  const editor = {
    /** Changes the page to a phone's width, Node-RED 5's dark theme, or Chinese. Call it first: it replaces `page`. */
    async use({ narrow, dark, chinese, height = narrow ? 844 : 1000 }) {
      await editor.page.close();
      await newPage({
        viewport: { width: narrow ? 390 : 1400, height },
        locale: chinese ? "zh-CN" : "en-US",
      });
      if (dark)
        await editor.page.addInitScript(
          () => location.host && localStorage.setItem("view-dark-theme", "dark"),
        );
    },
    /** The parts of the open dialog that reach beyond the window's sides. */
    cutOff: () =>
      editor.page.locator(".red-ui-tray-toolbar button, .led1628-form :not(svg *)").evaluateAll((all) =>
        all
          .filter((element) => {
            const { left, right, width } = element.getBoundingClientRect();
            return element.checkVisibility() && width > 0 && (left < 0 || right > innerWidth);
          })
          .map((element) => element.id || element.outerHTML.slice(0, 80)),
      ),
    async load(logIn) {
      await editor.page.goto(editor.server.url);
      await logIn?.();
      await editor.page.waitForFunction(
        () =>
          window.RED?.workspaces.active() &&
          !document.querySelector("#red-ui-loading-progress")?.checkVisibility(),
      );
    },
    /** Loads the editor on these flows, with our sidebar tab showing. */
    async open(flows, logIn) {
      // Content would survive from the test before, whose nodes have the same ids.
      for (const deployed of flows ? [[], flows] : []) await editor.server.deploy(deployed);
      const { page } = editor;
      await editor.load(logIn);
      await eventually(async () => {
        await page.evaluate(() => RED.sidebar.show("led1628"));
        assert.ok(await page.locator(".led1628-sidebar > *").first().isVisible());
      });
    },
    async edit(id) {
      await editor.page.evaluate((nodeId) => {
        const node = RED.nodes.node(nodeId);
        if (node.type === "led1628-device") RED.editor.editConfig("", node.type, nodeId);
        else RED.editor.edit(node);
      }, id);
      await editor.page.locator(".led1628-form").waitFor();
      // Node-RED moves the focus to the first field on a timer, which would take it from a test that is typing.
      await editor.page.locator(".red-ui-tray :focus").waitFor();
      // A click that waits for the tray to stop sliding.
      await editor.page.locator(".red-ui-tray-titlebar").last().click();
    },
    /** Picks from one of the device's lists, which may lie under Advanced. */
    async choose(name, value) {
      const list = editor.page.locator(`#node-config-input-${name}`);
      if (!(await list.isVisible())) await editor.page.locator("#led1628-advanced summary").click();
      await list.selectOption(value);
    },
    async done() {
      await editor.page.locator("#node-dialog-ok, #node-config-dialog-ok").click();
      await editor.page.locator(".led1628-form").waitFor({ state: "detached" });
    },
    saved: (id) =>
      editor.page.evaluate(
        (nodeId) => JSON.parse(JSON.stringify(RED.nodes.convertNode(RED.nodes.node(nodeId)))),
        id,
      ),
    /** Waits until the sidebar's first panel, or the one in `within`, shows this text; see `bytesOf`. */
    shows: (text, within = ".led1628-card") =>
      eventually(async () => {
        const bytes = bytesOf(text).fill(0);
        for (const { digit, segment } of await sightIn(editor.page.locator(`${within} svg`).first())) {
          if (segment !== "colon") bytes[digit] |= 1 << SEGMENTS.indexOf(segment);
        }
        assert.deepEqual(bytes, bytesOf(text));
      }),
    /** For a test that expects the server to refuse something. */
    forgetErrors: () => (errors.length = 0),
  };

  async function newPage(options) {
    editor.page = await browser.newPage({ hasTouch: true, ...options });
    await editor.page.addInitScript(turnOffSlides);
    editor.page.on("pageerror", (error) => TIPS_TOO_EARLY.test(error.stack) || errors.push(error.stack));
    // Node-RED catches what a node's editor code throws, and logs it at any level.
    editor.page.on("console", (message) => {
      const text = `${message.text()} ${message.location().url}`;
      if (message.type() === "error" || /led1628|onedit|Validation error/.test(text)) errors.push(text);
    });
  }

  before(async () => {
    [browser, editor.server] = await Promise.all([
      launchChromium(),
      startServer({ runtime: runtime(), settings }),
    ]);
  });
  beforeEach(() => {
    errors = [];
    return newPage({ viewport: { width: 1400, height: 1000 } });
  });
  afterEach(async () => {
    await editor.page.close();
    assert.deepEqual(errors, []);
  });
  after(() => Promise.all([browser.close(), editor.server.stop()]));
  return editor;
}

function describeOnBoth(title, define, settings) {
  for (const [version, runtime] of [
    [4, () => NODE_RED_4],
    [5, installNodeRed5],
  ]) {
    describe(`${title}, Node-RED ${version}`, function () {
      this.timeout(300_000);
      define(useEditor(runtime, settings));
    });
  }
}

module.exports = { describeOnBoth, flowNode, launchChromium, sightIn };
