/** What the admin routes and the editor say to each other. */
import type { Key } from "../chip/keys";
import type { Led } from "../chip/leds";
import type { ChipState } from "../chip/ram";
import type { Health } from "../driver/health";
import type { MonitorFrame, Traffic } from "../driver/traffic";
import type { PinNumbers, PinRole } from "../gpio/pin-names";
import type { BackendName } from "../gpio/pins";
import type { Message } from "../message";

export const LIVE_TOPIC = "led1628/live";
/** An editor says this over comms, so that the runtime knows whose connection that is. */
export const HELLO_TOPIC = "led1628/hello";

/** An editor renews whatever it holds this often. */
export const RENEW_MS = 1000;
/** A held key is let go this long after the last renewal; a watch or a wizard ends after `LEASE_MS`. */
export const KEY_LEASE_MS = 3000;
export const LEASE_MS = 8000;

/** Its own registers are the first module's. */
export interface LiveState extends ChipState {
  id: string;
  modules: ChipState[];
  backend: BackendName;
  reason: string;
  reasonMessage?: Message;
  health: Health;
  /** Such as "KS3-K1", or "2:KS3-K1" on a second module. */
  keysDown: string[];
}

export type DeviceEntry = { id: string; name: string } & (
  { problem: string } | { chip: string; wiring: string; flip: boolean; modules: number; backend: BackendName }
);

/** Changes with the list of devices. */
export type Generation = string;

export interface WatchReply extends LiveUpdate {
  /** Left out if the editor has this generation already. */
  devices?: DeviceEntry[];
}

export interface LiveUpdate {
  generation: Generation;
  states: LiveState[];
}

export type { MonitorFrame };
export type MonitorReply = Traffic;

/** Joined modules have a list of STB pins, and a two-wire chip has none. */
export type TestPins = Omit<PinNumbers, "stb"> & { stb?: number | readonly number[] };

export interface TestReply {
  answered: boolean;
  /** It answered only in another order than the one given. */
  swapped?: true;
  /** It answered only at this clock, which is slower than the one given. */
  clockKHz?: number;
  /** The order in which it answered, or else as given. Null where there are none, as on SPI. */
  pins: { [Role in PinRole]: NonNullable<TestPins[Role]> | null };
  detail: string;
  /** `detail`, for the editor to translate. */
  message: Message;
}

export interface WizardStart {
  session: string;
  backend: BackendName;
}

export interface WizardReply {
  health: Health;
  /** Pressed since the last reply. */
  pressed: Key[];
  /** What really shines, on the emulator of the first module, or of the one named. */
  lit?: Led[];
}
