/**
 * The line between panel and chip. A picture and a brightness go down; held keys and health come up. Above it
 * nothing knows a command, a frame or a wire, and below it nothing knows a page or a node.
 */
import type { Key } from "../chip/keys";
import type { Picture } from "../chip/leds";
import type { ChipState } from "../chip/ram";
import type { Emulator } from "../emulator/emulator";
import type { Port } from "../gpio/pins";
import type { Health } from "./health";
import type { FrameFilter, Traffic } from "./traffic";

/** What a panel is to look like. */
export interface Look {
  readonly picture: Readonly<Picture>;
  /** How many grids each module scans. */
  readonly grids: number;
  /** 0 is off; 1-8 are lit. */
  readonly brightness: number;
  /** The brightness that the chip keeps while it is off, and otherwise the same as `brightness`. */
  readonly lastLit: number;
}

export interface KeyReceiver {
  /** The keys that a poll found held. */
  held(keys: readonly Key[], now: number): void;
  /** The keys are out of reach: those of one joined module, or with none named, all. */
  lost(now: number, module?: number): void;
}

export interface RawAnswer {
  /** The key bytes read. */
  read: Buffer;
  /** Each frame in words. */
  decoded: string[];
}

export interface RawSending {
  /** The brightness that the frames leave. */
  readonly brightness: number;
  readonly answer: Promise<RawAnswer>;
}

/** Keeps a panel of one or more modules looking as it should. A `module` counts from 1. */
export interface PanelDriver {
  /** Takes the pins. After a failure, a second call retries at once. */
  start(): void;
  readonly started: boolean;
  /** Frees the pins for another device. Returns the function that takes them back. */
  lendWires(): () => void;
  readonly lent: boolean;
  /** Frees the pins for good, and leaves `last` on the panel, or with none, leaves it dark. */
  close(last?: Readonly<Picture>): void;

  /** Changes part of the look. The first change of an event-loop turn goes out at once; the rest are merged. */
  change(change: Partial<Look>): void;
  /** Like `change`. Resolves to true once it is sent or `sender` replaces it, and to false if it never will be. */
  changeFor(sender: unknown, change: Partial<Look>): Promise<boolean>;
  /** Shows `look` at once, and holds back all changes until it is called with undefined. */
  setOverride(look: Look | undefined): void;
  /** The picture that changes and raw frames have asked for. */
  readonly wantedPicture: Picture;
  /** The same, or the override's while there is one. */
  readonly shownPicture: Picture;

  /** Polls the keys for `receiver`, or with undefined stops. `passive` polls leave the health alone. */
  setKeyReceiver(receiver: KeyReceiver | undefined, passive?: boolean): void;
  /** Polls now, if there is a receiver. */
  pollKeys(): void;

  /** The worst module's. It names the modules that have it, unless all do. */
  readonly health: Health;
  readonly moduleHealths: Health[];
  /** Whether the chip is being checked, so that the health `ok` means that it answers. */
  readonly expectsAnswer: boolean;
  /** `sent` says that frames went out, other than a key poll. */
  on(event: "health" | "sent", listener: () => void): unknown;

  /** Checks a raw-command payload, and queues its frames to go out with nothing between them. */
  sendRaw(payload: unknown, allowTestMode: boolean, module: number): RawSending;

  /** A module's recent frames. */
  monitor(module: number, filter: FrameFilter): Traffic;
  /** The same frames as a Value Change Dump. */
  vcd(module: number, filter: FrameFilter): string;
  /** For each module, the emulator's own registers, or what was sent to a real chip. */
  readonly states: ChipState[];
  /** Which back end runs, and why: the first module's, as all have the same. */
  readonly port: Port<unknown>;
  /** One for each module, or none if the panel is real. */
  readonly emulators: readonly Emulator[];
}
