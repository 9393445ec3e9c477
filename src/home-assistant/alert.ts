/** The notify entity whose message holds until a key, or an empty message. */
import type { Display } from "../device/display";
import type { Write } from "../format/write";
import { WRITE_DEFAULTS } from "../format/write-options";

export const ALERT = { id: "alert", name: "Alert", triggerType: "dismissed" } as const;

/** A writer of its own on the screen, so that ending it leaves Display and the icons alone. */
export const alertOwner = (owner: string): string => `${owner}/alert`;

/** A held message outlives deploys, so a key may dismiss it while no bridge can reach the broker. */
export class Alert {
  /** The running bridge's. Returns false if it cannot report a dismissal yet. */
  report?: () => boolean;
  private isUnreported = false;

  show(display: Display, text: string, owner: string, check: (write: Write) => void): Promise<boolean> {
    const write = display.prepare(text, { ...WRITE_DEFAULTS, hold: true });
    check(write);
    // A late report would pass for the dismissal of this message.
    this.isUnreported = false;
    const onDismiss = (): void => {
      this.isUnreported = true;
      this.reportIfDismissed();
    };
    return display.show({ ...write, onDismiss }, alertOwner(owner));
  }

  reportIfDismissed(): void {
    if (this.isUnreported && this.report?.()) this.isUnreported = false;
  }
}
