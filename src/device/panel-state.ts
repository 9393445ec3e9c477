/** A panel's state as flows see it. */
import type { IndicatorState } from "../format/indicators";
import type { Health } from "../driver/health";
import type { BackendName } from "../gpio/pins";
import type { DeviceParts } from "./parts";
import type { KeySubscription } from "../keys/router";

export interface PanelState {
  health: Health["state"];
  detail: string;
  /** Null where there is no device. */
  backend: BackendName | null;
  text: string;
  brightness: number;
  indicators: Record<string, IndicatorState>;
  keys: string[];
  pressed: string[];
}

/** Changes that come sooner than this after a report are merged into the next. */
const MERGE_MS = 100;

export const stateWithoutDevice = (detail: string): PanelState => ({
  health: "fault",
  detail,
  backend: null,
  text: "",
  brightness: 0,
  indicators: {},
  keys: [],
  pressed: [],
});

/** Reports a device's state at `start`, and whenever it differs from the last report. */
export class StateWatcher {
  private readonly keys: KeySubscription;
  private reported?: string;
  private reportedAt = -Infinity;
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly device: DeviceParts,
    private readonly report: (state: PanelState) => void,
  ) {
    device.on("change", this.changed);
    this.keys = device.keys.watchPressed(this.changed);
  }

  get state(): PanelState {
    const { health, port, display, panel } = this.device;
    const { readout } = display;
    return {
      health: health.state,
      detail: health.detail,
      backend: port.backend,
      text: readout.text,
      brightness: display.dimming.brightness,
      indicators: readout.indicators,
      keys: [...panel.keys.keys()],
      pressed: this.keys.pressed(),
    };
  }

  start(): void {
    this.reportIfNew();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.device.off("change", this.changed);
    this.keys.stop();
  }

  private readonly changed = (): void => {
    if (this.reported === undefined || this.timer) return;
    const waitMs = Math.max(this.reportedAt + MERGE_MS - performance.now(), 0);
    this.timer = setTimeout(() => this.reportIfNew(), waitMs);
  };

  private reportIfNew(): void {
    this.timer = undefined;
    const { state } = this;
    if (this.reported === (this.reported = JSON.stringify(state))) return;
    this.reportedAt = performance.now();
    this.report(state);
  }
}
