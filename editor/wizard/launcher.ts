import { formatWiring, type Wiring } from "../../src/board/wiring";
import { findChip } from "../../src/chip/variants";
import { messageOf } from "../../src/input";
import { practiceWiring } from "../../src/wizard/practice-wiring";
import { panelOf } from "../device-panel";
import { connectionIn, namesWires } from "../dialog/connection";
import { button, byId, fill, html, t } from "../dom";
import type { Form } from "../form";
import { actionButton, primary, note } from "./controls";
import { type Run, savedRuns } from "./runs";
import { WizardSession } from "./session";
import { Wizard } from "./wizard";

type Board = "real" | "random" | "chosen";

function newRun(form: Form, board: Board): Run {
  const { chip, wiring } = panelOf({
    chip: form.value("chip"),
    panel: board === "chosen" ? form.value("panel") : undefined,
  });
  const run = { startedAt: Date.now(), answers: [] };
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
  if (run.practice) return run;
  const restored = namesWires(form) ? { chip: run.connection.chip } : run.connection;
  for (const [name, value] of Object.entries(restored))
    if (form.value(name) !== value) form.set(name, String(value));
  return { ...run, connection: connectionIn(form) };
}

/** Puts the wizard in place of the dialog's settings, starting with the choice of a board. Returns a function that closes it. */
export function openWizard(form: Form, testPanel: () => void): () => void {
  const [settingsPage, page] = [byId("led1628-settings"), byId("led1628-wizard")];
  // Disabled meanwhile, since users would take it for the way to save the wizard's result.
  const saveButton = byId<HTMLButtonElement>("node-config-dialog-ok");
  let panelHolder: { end(): void } | undefined;

  const close = (): void => {
    panelHolder?.end();
    window.removeEventListener("pagehide", close);
    settingsPage.hidden = false;
    saveButton.disabled = false;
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
      form.set("chip", chip.name);
      form.set("panel", formatWiring(wiring));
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

  window.addEventListener("pagehide", close);
  settingsPage.hidden = true;
  saveButton.disabled = true;
  showChoices();
  return close;
}
