import { formatWiring, type Wiring } from "../../src/board/wiring";
import { findChip } from "../../src/chip/variants";
import { messageOf } from "../../src/input";
import { toFlag } from "../../src/settings";
import { practiceWiring } from "../../src/wizard/practice-wiring";
import { panelOf } from "../device-panel";
import { connectionIn, namesWires } from "../dialog/connection";
import type { ReplaceWiring } from "../dialog/wiring-import";
import { button, byId, fill, html, t } from "../dom";
import type { Form } from "../form";
import { actionButton, primary, note } from "./controls";
import { type Run, savedRuns } from "./runs";
import { WizardSession } from "./session";
import { Wizard } from "./wizard";

type Board = "real" | "random" | "chosen";

const isFlipped = (form: Form): boolean => toFlag(form.value("flip")) === true;

function newRun(form: Form, board: Board): Run {
  const { chip, wiring } = panelOf({
    chip: form.value("chip"),
    panel: board === "chosen" ? form.value("panel") : undefined,
  });
  const run = { startedAt: Date.now(), flip: isFlipped(form), answers: [] };
  if (board === "real") return { ...run, connection: connectionIn(form) };
  const connection = { ...connectionIn(form), ...(namesWires(form) && { backend: "emulator" }) };
  return {
    ...run,
    connection,
    practice: formatWiring(board === "chosen" ? wiring : practiceWiring(chip, Math.random)),
  };
}

/** A saved run, ready to go on with the pins in the dialog. If the dialog has none, as after a reload, it gets the run's. */
function resumed(form: Form, run: Run): Run {
  if (run.practice) return { ...run, flip: isFlipped(form) };
  // A tick that was not saved is gone after a reload, and the board is still upside down.
  if (run.flip && !isFlipped(form)) form.input("flip").click();
  const restored = namesWires(form) ? { chip: run.connection.chip } : run.connection;
  for (const [name, value] of Object.entries(restored))
    if (form.value(name) !== value) form.set(name, String(value));
  return { ...run, flip: isFlipped(form), connection: connectionIn(form) };
}

/** Node-RED's Ctrl+Enter takes the focus from the step, even when it cannot save. */
function swallowSaveShortcut(event: KeyboardEvent): void {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) event.stopPropagation();
}

/** A click beside a dialog saves it, even while its button is disabled. */
function swallowClickBeside(event: MouseEvent): void {
  if ((event.target as Element).id === "red-ui-editor-shade") event.stopPropagation();
}

/** Puts the wizard in place of the dialog's settings, starting with the choice of a board. Returns a function that closes it. */
export function openWizard(form: Form, replaceWiring: ReplaceWiring, testPanel: () => void): () => void {
  const [settingsPage, page] = [byId("led1628-settings"), byId("led1628-wizard")];
  // Disabled meanwhile, since users would take it for the way to save the wizard's result.
  const saveButton = byId<HTMLButtonElement>("node-config-dialog-ok");
  const blockSaving = (blocked: boolean): void => {
    saveButton.disabled = blocked;
    // Ctrl+Enter calls the button's handler, which heeds only this class.
    saveButton.classList.toggle("disabled", blocked);
    if (blocked) document.addEventListener("click", swallowClickBeside, true);
    else document.removeEventListener("click", swallowClickBeside, true);
  };
  let panelHolder: { end(): void } | undefined;

  const close = (): void => {
    panelHolder?.end();
    window.removeEventListener("pagehide", close);
    settingsPage.hidden = false;
    blockSaving(false);
    fill(page);
    document.getElementById("led1628-map")?.focus();
  };

  async function start(run: Run): Promise<void> {
    const chip = findChip(run.connection.chip);
    const session = new WizardSession(form.node.id, run.connection);
    panelHolder = session;
    const { backend } = await session.start();
    if (!settingsPage.hidden) return;
    if (!run.practice && backend === "emulator") {
      session.end();
      throw new Error(t("wizard.noHardware"));
    }
    const accept = (wiring: Wiring): void => {
      close();
      replaceWiring(formatWiring(wiring), chip.name);
    };
    const toTest = (): void => {
      close();
      testPanel();
    };
    const wizard = new Wizard(chip, run, session, {
      accept,
      cancel: close,
      restart: showChoices,
      testPanel: toTest,
    });
    panelHolder = wizard;
    fill(page, wizard.element);
    wizard.showStep();
  }

  function showChoices(): void {
    panelHolder?.end();
    const problem = html("p", { class: "led1628-error", role: "status" });
    let starting = false;
    const choice = (label: string, board: string, run: () => Run, disabled = false): HTMLButtonElement => {
      const begin = async (): Promise<void> => {
        if (starting) return;
        starting = true;
        try {
          await start(run());
        } catch (error) {
          fill(problem, messageOf(error));
        }
        starting = false;
      };
      return button(label, () => void begin(), { "data-board": board, disabled });
    };
    const resumes = savedRuns().map((run) => {
      const facts = {
        answers: run.answers.length,
        chip: String(run.connection.chip),
        time: new Date(run.startedAt).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" }),
      };
      return choice(t(run.practice ? "wizard.resumePractice" : "wizard.resume", facts), "resume", () =>
        resumed(form, run),
      );
    });
    const [real, ...practice] = (["real", "random", "chosen"] as const).map((board) =>
      choice(
        t(`wizard.start.${board}`),
        board,
        () => newRun(form, board),
        board === "real" && !namesWires(form),
      ),
    );
    fill(
      page,
      html("h4", {}, t("wizard.title")),
      html("p", {}, t("wizard.intro")),
      Number(form.value("modules")) > 1 && note(t("wizard.firstModule")),
      isFlipped(form) && note(t("wizard.upsideDown")),
      html(
        "div",
        { class: "led1628-choices" },
        real,
        real!.disabled && note(t("wizard.needPins")),
        ...resumes,
        ...practice,
      ),
      problem,
      actionButton("cancel", close),
    );
    primary([real!, ...resumes, ...practice].find(({ disabled }) => !disabled)!).focus();
  }

  page.addEventListener("keydown", swallowSaveShortcut);
  window.addEventListener("pagehide", close);
  settingsPage.hidden = true;
  blockSaving(true);
  showChoices();
  return close;
}
