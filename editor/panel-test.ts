/** Test my panel, for the dialog and the sidebar. */
import type { Panel } from "../src/board/panel";
import { hasKeys } from "../src/chip/keys";
import { drives, type Led, ledsOfMode } from "../src/chip/leds";
import { PIN_ROLES } from "../src/gpio/pin-names";
import { messageOf } from "../src/input";
import type { TestReply } from "../src/admin/api";
import { button, fill, html, t } from "./dom";
import { Keypad } from "./keypad";
import { PanelView } from "./panel-view";
import { devicePath, request, sleep } from "./request";
import { KEY_CHECK_MS, panelsGivenBack, WizardSession } from "./wizard/session";
import { translateDetail } from "./translate";

/** Flows wait while it runs, so a forgotten test ends by itself. */
const IDLE_MS = 60_000;
/** Joined modules are lit in turn, as all at once can draw more than a Pi supplies. */
const TURN_MS = 1500;

/** The settings with which the chip answered, where they are not those given, as the dialog's fields hold them. */
export type Remedy = Readonly<Record<string, string>>;

function remedyIn({ swapped, pins, clockKHz }: TestReply): Remedy {
  const remedy: Record<string, string> = {};
  for (const role of PIN_ROLES)
    if (swapped && pins[role] !== null) remedy[role] = [pins[role]].flat().join(", ");
  if (clockKHz) remedy.clockKHz = String(clockKHz);
  return remedy;
}

export interface TestSubject {
  readonly id: string;
  /** Settings from the dialog, which override the deployed ones. */
  readonly settings: Record<string, unknown>;
  readonly panel: Panel;
  readonly useRemedy?: (remedy: Remedy) => void;
}

/** Every LED of the mode with the most grids that still drives the whole wiring. */
const everyLed = ({ chip, leds }: Panel): Led[] =>
  ledsOfMode(chip.modes.findLast((mode) => leds.every((led) => drives(mode, led)))!);

export class PanelTest {
  readonly button = button(t("test.start"), () => (this.run ? this.stop() : void this.start()), {
    "data-action": "test",
    disabled: !RED.user.hasPermission("flows.write"),
  });
  private readonly verdict = html("div", { role: "status" });
  private readonly live = html("div");
  readonly element = html("div", { class: "led1628-test" }, this.verdict, this.live);
  private run?: { session?: WizardSession };

  constructor(private readonly subject: () => TestSubject) {}

  stop(): void {
    this.run?.session?.end();
    this.run = undefined;
    fill(this.button, t("test.start"));
    fill(this.live);
  }

  async start(): Promise<void> {
    this.stop();
    const run: PanelTest["run"] = {};
    this.run = run;
    fill(this.button, t("test.stop"));
    fill(this.verdict, html("p", { class: "led1628-note" }, t("test.asking")));
    let reply: TestReply | undefined;
    try {
      const subject = this.subject();
      const { id, settings, panel } = subject;
      await panelsGivenBack();
      reply = await request<TestReply>("POST", `${devicePath(id)}/test`, { settings });
      this.showVerdict(reply, subject);
      if (this.run !== run) return;
      run.session = new WizardSession(id, { ...settings, ...remedyIn(reply) });
      await run.session.start();
      await this.keepLit(run.session, panel, () => this.run === run);
    } catch (error) {
      // A fault that the verdict has named also keeps the session from starting.
      if (this.run === run && !reply?.detail.includes(messageOf(error)))
        fill(this.verdict, html("p", { class: "led1628-error" }, messageOf(error)));
    }
    if (this.run === run) this.stop();
  }

  private showVerdict(reply: TestReply, { useRemedy, panel }: TestSubject): void {
    const remedy = remedyIn(reply);
    const changes = Object.entries(remedy).map(([name, value]) =>
      name === "clockKHz" ? `${value} kHz` : `${name.toUpperCase()} ${value}`,
    );
    const offer = button(
      `${t("test.use")} ${changes.join(", ")}`,
      () => {
        offer.remove();
        useRemedy!(remedy);
      },
      { class: "red-ui-button primary" },
    );
    fill(
      this.verdict,
      html(
        "p",
        {
          class:
            reply.answered && !changes.length
              ? "led1628-good"
              : hasKeys(panel.chip)
                ? "led1628-error"
                : "led1628-note",
        },
        translateDetail(reply),
      ),
      changes.length > 0 && useRemedy && offer,
    );
  }

  private async keepLit(session: WizardSession, panel: Panel, wanted: () => boolean): Promise<void> {
    const heard = html("p", { class: "led1628-heard" });
    const names: string[] = [];
    const leds = everyLed(panel);
    const emulated = session.backend === "emulator" ? new PanelView(panel) : undefined;
    const note = html("p", { class: "led1628-note" });
    fill(
      this.live,
      note,
      emulated?.element,
      emulated && new Keypad(panel.keys, session.press).element,
      heard,
    );
    const startedAt = Date.now();
    for (
      let idleSince = Date.now();
      wanted() && this.element.checkVisibility() && Date.now() - idleSince < IDLE_MS;
    ) {
      const module = (Math.floor((Date.now() - startedAt) / TURN_MS) % panel.modules) + 1;
      const { pressed, lit = [] } = await session.light(leds, module);
      emulated?.show(panel.ledsInRow(lit, module));
      const first = !note.textContent;
      fill(note, panel.modules > 1 ? t("test.litInTurn", { module }) : t("test.lit"));
      if (first) this.element.scrollIntoView({ block: "nearest" });
      if (pressed.length) {
        idleSince = Date.now();
        names.push(...pressed.map((key) => panel.keyName(key)));
        fill(heard, ...names.slice(-8).map((name) => html("code", {}, name)));
      }
      await sleep(KEY_CHECK_MS);
    }
  }
}
