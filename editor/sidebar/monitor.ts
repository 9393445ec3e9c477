import type { Panel } from "../../src/board/panel";
import { drives, isSet, type Led, ledName } from "../../src/chip/leds";
import { bytesPerGrid, type ChipState, pictureOf } from "../../src/chip/ram";
import type { Chip } from "../../src/chip/variants";
import { hex } from "../../src/hex";
import { messageOf, range } from "../../src/input";
import type { LiveState, MonitorFrame, MonitorReply } from "../../src/admin/api";
import { button, download, fill, html, t } from "../dom";
import { devicePath, request, requestText } from "../request";
import { translate } from "../translate";

const QUERIES = { notable: "routine=false", all: "routine=true", raw: "raw=true" };
const SMALL_BUTTON = "red-ui-button red-ui-button-small";

function ramTable(chip: Chip, { ram, grids }: ChipState): HTMLElement {
  const mode = chip.modes.find((candidate) => candidate.grids === grids)!;
  const picture = pictureOf(chip, ram);
  const gridBytes = bytesPerGrid(chip);
  const segs = range(8 * gridBytes, 1);
  const rows = range(picture.length, 1).map((grid) => {
    const bytes = ram.slice(gridBytes * (grid - 1), gridBytes * grid);
    const cells = segs.map((seg) => {
      const led: Led = [grid, seg];
      return html("td", {
        title: ledName(led),
        class: `${isSet(picture, led) ? "set" : ""} ${drives(mode, led) ? "" : "unused"}`,
      });
    });
    return html("tr", {}, html("th", {}, `G${grid}`), ...cells, html("th", { class: "bytes" }, hex(bytes)));
  });
  const heads = segs.map((seg) => html("th", {}, seg % 4 === 1 ? String(seg) : ""));
  return html(
    "table",
    { class: "led1628-ram" },
    html("tr", {}, html("th", {}, "SEG"), ...heads, html("th", { class: "bytes" })),
    ...rows,
  );
}

const frameItem = ({ epochMs, purpose, sent, read, message }: MonitorFrame): HTMLElement =>
  html(
    "li",
    {},
    html("small", {}, `${new Date(epochMs).toLocaleTimeString()} ${t(`purpose.${purpose}`)}`),
    html("code", {}, read ? `${sent} → ${read}` : sent),
    html("div", {}, translate(message)),
  );

/** The bus monitor of one device, for one module at a time. It costs nothing while closed. */
export class Monitor {
  readonly element: HTMLDetailsElement;
  private readonly module = html("select");
  private readonly ram = html("div");
  private readonly filter = html(
    "select",
    { "aria-label": t("monitor.filter") },
    ...Object.entries(QUERIES).map(([name, value]) => html("option", { value }, t(`monitor.frames.${name}`))),
  );
  private readonly pauseButton = button(t("monitor.pause"), () => this.setPaused(!this.pausedVcd), {
    class: SMALL_BUTTON,
  });
  private readonly frames = html("ol", { class: "led1628-frames" });
  private readonly violations = html("div", { class: "led1628-violations" });
  private state?: LiveState;
  private listedJson = "";
  /** Set while paused: the pin activity as of the pause, which the runtime will soon have dropped. */
  private pausedVcd?: Promise<string>;

  constructor(
    private readonly id: string,
    private readonly panel: Panel,
  ) {
    const saveVcd = (): void => {
      (this.pausedVcd ?? requestText("GET", this.path("vcd"))).then(
        (vcd) => download("led1628.vcd", vcd),
        (error) => this.fail(error),
      );
    };
    fill(
      this.module,
      ...range(panel.modules, 1).map((module) =>
        html("option", { value: module }, t("monitor.module", { module })),
      ),
    );
    this.element = html(
      "details",
      { class: "led1628-monitor" },
      html("summary", {}, t("monitor.title")),
      panel.modules > 1 && this.module,
      this.ram,
      this.filter,
      html(
        "div",
        { class: "led1628-row" },
        this.pauseButton,
        button(t("monitor.vcd"), saveVcd, { class: SMALL_BUTTON }),
      ),
      this.frames,
      this.violations,
    );
    this.element.addEventListener("toggle", () => this.setPaused(false));
    this.element.addEventListener("change", () => this.setPaused(false));
  }

  show(state: LiveState): void {
    this.state = state;
    if (this.isLive) fill(this.ram, ramTable(this.panel.chip, state.modules[this.module.selectedIndex]!));
  }

  refresh(): void {
    if (!this.isLive) return;
    request<MonitorReply>("GET", this.path("monitor")).then(
      (reply) => this.isLive && this.list(reply),
      (error) => this.fail(error),
    );
  }

  private get isLive(): boolean {
    return this.element.open && !this.pausedVcd;
  }

  private setPaused(paused: boolean): void {
    this.pausedVcd = paused ? requestText("GET", this.path("vcd")) : undefined;
    this.pausedVcd?.catch((error) => this.fail(error));
    fill(this.pauseButton, t(paused ? "monitor.resume" : "monitor.pause"));
    if (this.state) this.show(this.state);
    this.refresh();
  }

  private path(route: string): string {
    return `${devicePath(this.id)}/${route}?${this.filter.value}&module=${this.module.value}`;
  }

  private list(reply: MonitorReply): void {
    // Redrawing the same list would drop the user's selection.
    const json = JSON.stringify(reply);
    if (json === this.listedJson) return;
    this.listedJson = json;
    const { frames, violations } = reply;
    fill(this.frames, ...frames.reverse().map(frameItem));
    const items = [...(violations ?? [])]
      .reverse()
      .map(({ rule, message }) => html("li", {}, html("code", {}, rule), " ", message));
    fill(
      this.violations,
      violations && t(items.length ? "monitor.violations" : "monitor.noViolations"),
      items.length > 0 && html("ul", {}, ...items),
    );
  }

  private fail(error: unknown): void {
    this.listedJson = "";
    fill(this.violations, messageOf(error));
  }
}
