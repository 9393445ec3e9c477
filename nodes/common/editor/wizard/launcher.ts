import { messageOf } from "../../../../src/input";
import { Panel } from "../../../../src/board/panel";
import type { Wiring } from "../../../../src/board/wiring";
import { mysteryWiring } from "../../../../src/wizard/mystery";
import { panelOf } from "../device-panel";
import { button, byId, fill, html, t } from "../dom";
import { connectionIn, namesWires } from "../dialog/connection";
import type { Form } from "../form";
import { WizardSession } from "./session";
import { Wizard } from "./wizard";

type Board = "real" | "mystery" | "chosen";

/** Puts the wizard in place of the dialog's settings, starting with the choice of a board. Returns its way out. */
export function openWizard(form: Form, accept: (wiring: Wiring) => void): () => void {
  const [settingsPage, page] = [byId("led1628-settings"), byId("led1628-wizard")];
  // Saving the dialog now would throw the answers away.
  const saveButton = byId<HTMLButtonElement>("node-config-dialog-ok");
  const problem = html("p", { class: "led1628-error", role: "status" });
  const onEmulator = !namesWires(form);
  let session: WizardSession | undefined;
  let wizard: Wizard | undefined;

  const close = (wiring?: Wiring): void => {
    (wizard ?? session)?.end();
    window.removeEventListener("pagehide", leave);
    settingsPage.hidden = saveButton.disabled = false;
    fill(page);
    if (wiring) accept(wiring);
  };
  const leave = (): void => close();

  async function start(board: Board): Promise<void> {
    const settings = connectionIn(form);
    if (board !== "real" && !onEmulator) settings.backend = "emulator";
    const chosen = panelOf({
      chip: form.value("chip"),
      panel: board === "chosen" ? form.value("panel") : undefined,
    });
    const { chip } = chosen;
    session = new WizardSession(form.node.id, settings);
    const { backend } = await session.start();
    if (settingsPage.hidden === false) return;
    if (board === "real" && backend === "emulator") {
      session.end();
      throw new Error(t("wizard.noHardware"));
    }
    const hidden =
      board === "real"
        ? undefined
        : board === "chosen"
          ? chosen
          : new Panel(chip, mysteryWiring(chip, Math.random));
    wizard = new Wizard(chip, session, hidden, close);
    fill(page, html("h4", {}, t("wizard.title")), wizard.element);
    void wizard.run();
  }

  const choices = html("div", { class: "led1628-choices" });
  const choice = (board: Board): HTMLElement =>
    button(
      t(`wizard.start.${board}`),
      () => {
        choices.inert = true;
        start(board).catch((error) => {
          fill(problem, messageOf(error));
          choices.inert = false;
        });
      },
      { "data-board": board, disabled: board === "real" && onEmulator },
    );
  fill(
    choices,
    choice("real"),
    onEmulator && html("p", { class: "led1628-note" }, t("wizard.needPins")),
    choice("mystery"),
    choice("chosen"),
  );

  window.addEventListener("pagehide", leave);
  settingsPage.hidden = saveButton.disabled = true;
  fill(
    page,
    html("h4", {}, t("wizard.title")),
    html("p", {}, t("wizard.intro")),
    choices,
    problem,
    button(t("wizard.cancel"), leave),
  );
  return leave;
}
