import { keyId } from "../../src/chip/keys";
import { BRIGHTEST } from "../../src/screen/brightness";
import type { DeviceEntry, LiveState } from "../../src/admin/api";
import { panelOf } from "../device-panel";
import { fill, html, t } from "../dom";
import { Keypad, type PressKey } from "../keypad";
import { PanelTest, type Remedy } from "../panel-test";
import { PanelView } from "../panel-view";
import { devicePath, request } from "../request";
import { Monitor } from "./monitor";
import { translate, translateDetail } from "../translate";

type Running = Extract<DeviceEntry, { chip: string }>;
export type UseRemedy = (id: string, remedy: Remedy) => void;

export const problemCard = (name: string, problem: string): HTMLElement =>
  html(
    "section",
    { class: "led1628-card" },
    html("h3", {}, name),
    html("p", { class: "led1628-error" }, problem),
  );

/** One device in the sidebar. */
export class Card {
  readonly element: HTMLElement;
  readonly monitor: Monitor;
  private readonly view: PanelView;
  private readonly keypads: Keypad[];
  private readonly backend = html("span");
  private readonly brightness = html("span");
  private readonly fault = html("p", { class: "led1628-error", role: "status" });

  constructor({ id, name, chip, wiring, flip, modules }: Running, live: LiveState, useRemedy: UseRemedy) {
    const panel = panelOf({ chip, panel: wiring, flip, modules });
    this.view = new PanelView(panel);
    this.monitor = new Monitor(id, panel);
    const mayPress = live.backend === "emulator" && RED.user.hasPermission("led1628.write");
    const press: PressKey | undefined = mayPress
      ? (body) => request("POST", `${devicePath(id)}/keys`, body)
      : undefined;
    const named = new Keypad(panel.keys, press);
    const unnamed = panel.allKeys.filter((key) => panel.keyName(key) === keyId(key));
    const others = new Keypad(
      unnamed.map((key) => [keyId(key), key] as const),
      press,
    );
    this.keypads = [named, others];
    // A subflow's instance has no config node of its own to edit.
    const test = new PanelTest(() => ({
      id,
      settings: {},
      panel,
      useRemedy: RED.nodes.node(id) && ((remedy) => useRemedy(id, remedy)),
    }));
    test.button.classList.add("red-ui-button-small");
    const anyNamed = panel.keys.size > 0;
    this.element = html(
      "section",
      { class: "led1628-card", "data-device": id },
      html("h3", {}, name || chip, name && html("small", {}, chip)),
      this.view.element,
      anyNamed && named.element,
      html("div", { class: "led1628-row led1628-note" }, this.backend, this.brightness),
      this.fault,
      html("div", { class: "led1628-row" }, test.button),
      test.element,
      unnamed.length > 0 &&
        html(
          "details",
          { class: "led1628-matrix", open: !anyNamed },
          html("summary", {}, t(anyNamed ? "sidebar.otherKeys" : "sidebar.keys")),
          others.element,
        ),
      this.monitor.element,
    );
    this.show(live);
  }

  show(state: LiveState): void {
    this.view.showModules(state.modules);
    for (const keypad of this.keypads) keypad.show(state.keysDown);
    this.monitor.show(state);
    fill(
      this.backend,
      html("b", {}, state.backend === "emulator" ? t("sidebar.emulator") : state.backend),
      ` (${translate(state.reasonMessage ?? state.reason)})`,
    );
    fill(
      this.brightness,
      state.on ? t("sidebar.level", { level: state.level + 1, of: BRIGHTEST }) : t("sidebar.off"),
    );
    this.fault.className = state.health.state === "waiting" ? "led1628-note" : "led1628-error";
    const detail = translateDetail(state.health);
    if (this.fault.textContent !== detail) this.fault.textContent = detail;
  }
}
