// A user who answers the wizard from what the practice board shows, with the mouse or the keyboard alone.
const { sightIn } = require("./browser");

const SIGNS = { dp: ".", colon: ":", g1: "[", g2: "]" };
const textOf = (sight) => JSON.stringify(sight);

function wizardUser(editor, { keyboard = false } = {}) {
  const step = () => editor.page.locator(".led1628-step[data-frame]");
  const board = () => editor.page.locator(".led1628-practice");
  const button = (name) => step().locator(`[data-answer="${name}"]`);

  async function give(name) {
    if (!keyboard) return button(name).click();
    await button(name).and(editor.page.locator(":enabled")).waitFor();
    await editor.page.keyboard.press(await button(name).getAttribute("aria-keyshortcuts"));
  }

  async function point({ digit, segment, icon }) {
    if (icon) return step().getByRole("button", { name: icon, exact: true }).click();
    const drawn = (name) => step().locator(`[data-digit="${digit}"][data-segment="${name}"]`);
    if (segment !== "g" && !(await drawn(segment).count())) {
      await (keyboard ? editor.page.keyboard.press("*") : step().locator("[data-action=fourteen]").click());
      await drawn(segment).waitFor();
    }
    if (keyboard) return editor.page.keyboard.type(`${digit + 1}${SIGNS[segment] ?? segment}`);
    await drawn(segment)
      .or(drawn(`${segment}1`))
      .click();
  }

  /** Pages through a step's pictures, until `odd` finds something in one. */
  async function anyPicture(odd, lastButton) {
    const next = editor.page.locator("[data-action=nextPicture]");
    if (await editor.page.locator("[data-action=pause]").isVisible()) await editor.page.keyboard.press("p");
    for (;;) {
      const [sawAll, frame] = [await button(lastButton).isEnabled(), await step().getAttribute("data-frame")];
      const found = await odd();
      if (frame !== (await step().getAttribute("data-frame"))) continue;
      if (found || sawAll) return found;
      await (keyboard ? editor.page.keyboard.press("x") : next.click());
      await editor.page.locator(`.led1628-step:not([data-frame="${frame}"])`).waitFor();
    }
  }

  /** The board draws an icon called "colon" between its digits too. */
  async function onBoard() {
    const sight = await sightIn(board());
    return sight.some(({ icon }) => icon === "colon")
      ? sight.filter(({ segment }) => segment !== "colon")
      : sight;
  }
  async function difference() {
    const inHalves = (sight) =>
      sight.flatMap((one) =>
        one.segment === "g" ? ["g1", "g2"].map((segment) => ({ ...one, segment })) : one,
      );
    const [real, drawn] = [await onBoard(), await sightIn(step())];
    const only = (some, others) =>
      some.filter((one) => !others.some((other) => textOf(one) === textOf(other)));
    const differing = [...only(drawn, real), ...only(real, drawn)];
    // One drawing may have a whole middle bar where the other has its halves.
    return differing.find(
      (one) => only(inHalves([one]), inHalves(drawn)).length || only(inHalves([one]), inHalves(real)).length,
    );
  }

  const compare = (yes) => async () => {
    const wrong = await anyPicture(difference, yes);
    await (wrong ? point(wrong) : give(yes));
  };
  const ANSWERS = {
    count: async () => give(new Set((await onBoard()).flatMap(({ digit }) => digit ?? [])).size),
    async one() {
      const [seen] = await onBoard();
      if (!seen?.icon) return seen ? point(seen) : give("nothing");
      await (keyboard ? editor.page.keyboard.press("i") : step().locator("input").click());
      await editor.page.keyboard.type(`${seen.icon}\n`);
    },
    any: async () => give((await anyPicture(async () => (await onBoard()).length, "no")) ? "yes" : "no"),
    preset: async () => give((await anyPicture(difference, "yes")) ? "no" : "yes"),
    confirm: compare("yes"),
    test: compare("accept"),
    async keys() {
      await board().getByRole("button", { name: "eject" }).press("Space");
      await step().getByLabel("KS7-K2").and(editor.page.locator(":focus")).waitFor();
      await editor.page.keyboard.type("eject\n");
      await give("next");
    },
  };

  /** Answers until `stop` accepts the kind of the step. Gives the number of answers. */
  async function answerUntil(stop) {
    for (let count = 0; ; count++) {
      const kind = await step().getAttribute("data-kind");
      if (await stop(kind, count)) return count;
      await ANSWERS[kind]();
    }
  }
  return { answerUntil, anyPicture, button, give, onBoard, point, step };
}

module.exports = { wizardUser };
