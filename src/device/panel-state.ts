/** A panel's state as flows see it. */
import type { IndicatorState } from "../format/indicators";
import type { Health } from "../driver/health";
import type { BackendName } from "../gpio/pins";
import type { Device } from "./device";
import type { KeySubscription } from "../keys/router";
import { RateLimiter } from "../rate-limiter";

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
const REPORT_RATE = { windowMs: 100 };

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
  private readonly limiter = new RateLimiter(REPORT_RATE, () => this.reportIfNew());

  constructor(
    private readonly device: Device,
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
    this.limiter.runNow();
  }

  stop(): void {
    this.limiter.cancel();
    this.device.off("change", this.changed);
    this.keys.stop();
  }

  private readonly changed = (): void => {
    if (this.reported !== undefined) this.limiter.requestAfter(0);
  };

  private reportIfNew(): boolean {
    const { state } = this;
    const json = JSON.stringify(state);
    if (json === this.reported) return false;
    this.reported = json;
    this.report(state);
    return true;
  }
}
