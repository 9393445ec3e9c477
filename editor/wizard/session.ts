import type { Led } from "../../src/chip/leds";
import type { WizardReply, WizardStart } from "../../nodes/common/admin/api";
import type { PressKey } from "../keypad";
import { devicePath, request, RequestError } from "../request";

let endings: Promise<unknown> = Promise.resolve();

/** A device serves one borrower at a time, so the next must wait until the last has ended. */
export const panelsGivenBack = (): Promise<unknown> => endings;

/** The editor's hold on a device. The answers live in the browser, so a session that lapses is simply begun again. */
export class WizardSession {
  backend?: WizardStart["backend"];
  private path?: string;
  private ended = false;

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

  async light(leds: readonly Led[]): Promise<WizardReply> {
    if (!this.path) await this.start();
    try {
      return await request("PUT", this.path!, { leds });
    } catch (error) {
      if (this.ended || !(error instanceof RequestError) || error.status !== 404) throw error;
      await this.start();
      return request("PUT", this.path!, { leds });
    }
  }

  readonly press: PressKey = (body) => request("POST", `${this.path}/keys`, body);

  end(): void {
    this.ended = true;
    // If this is lost, the lease runs out by itself.
    if (this.path) endings = request("DELETE", this.path).catch(() => {});
  }
}
