import type { Led } from "../../src/chip/leds";
import type { WizardReply, WizardStart } from "../../src/admin/api";
import type { PressKey } from "../keypad";
import { devicePath, request, RequestError } from "../request";

/** How often to ask the runtime for key presses. */
export const KEY_CHECK_MS = 150;

let lastEnd: Promise<unknown> = Promise.resolve();

/** Resolves once the last session has ended. A device serves one session at a time, so the next must wait for this. */
export const panelsGivenBack = (): Promise<unknown> => lastEnd;

/** Takes a device's panel over from the flows. The answers live in the browser, so an expired session just starts again. */
export class WizardSession {
  backend?: WizardStart["backend"];
  private path?: string;
  private ended = false;
  /** Settles once every request so far has been answered. */
  private answered: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly deviceId: string,
    private readonly settings: object,
  ) {}

  async start(): Promise<WizardStart> {
    await panelsGivenBack();
    const started = await request<WizardStart>("POST", `${devicePath(this.deviceId)}/wizard`, {
      settings: this.settings,
    });
    this.path = `wizards/${started.session}`;
    this.backend = started.backend;
    if (this.ended) this.end();
    return started;
  }

  /** Lights these LEDs on one module, which is the first unless one is named. */
  async light(leds: readonly Led[], module?: number): Promise<WizardReply> {
    if (!this.path) await this.start();
    try {
      return await this.send("PUT", "", { leds, module });
    } catch (error) {
      if (this.ended || !(error instanceof RequestError) || error.status !== 404) throw error;
      await this.start();
      return this.send("PUT", "", { leds, module });
    }
  }

  /** A release that is still queued when the session ends is dropped: the end lets go of every key. */
  readonly press: PressKey = async (body) => this.ended || this.send("POST", "/keys", body);

  end(): void {
    this.ended = true;
    // If this request is lost, the session expires by itself.
    if (this.path) lastEnd = this.answered.then(() => request("DELETE", this.path!)).catch(() => {});
  }

  private send<T>(method: string, route: string, body: object): Promise<T> {
    const reply = request<T>(method, this.path + route, body);
    this.answered = Promise.allSettled([this.answered, reply]).then(() => {});
    return reply;
  }
}
