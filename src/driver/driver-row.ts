import { EventEmitter } from "node:events";
import { blankPicture, type Picture } from "../chip/leds";
import { type ChipState, pictureOf, ramOf } from "../chip/ram";
import type { Chip } from "../chip/variants";
import type { Emulator } from "../emulator/emulator";
import { EmulatorPort } from "../emulator/port";
import type { DisplayState, Family } from "../family/family";
import type { Port } from "../gpio/pins";
import { hex } from "../hex";
import { inEnglish } from "../message";
import type { Transport } from "../transport/transport";
import { ChipDriver } from "./chip-driver";
import { type Health, healthOfRow } from "./health";
import { KeyPoller } from "./key-poller";
import type { KeyReceiver, Look, PanelDriver, RawSending } from "./panel-driver";
import { parseRawFrames } from "./raw-frames";
import type { FrameFilter, Traffic } from "./traffic";
import { toVcd } from "./vcd";

export interface RowSettings {
  readonly refreshMs: number;
  readonly pollMs: number;
  readonly clockKHz: number;
  readonly verify: boolean;
}

/** The `PanelDriver`, over a `ChipDriver` for each module. Each recovers by itself, and gets only its own changes. */
export class DriverRow extends EventEmitter<{ health: []; sent: [] }> implements PanelDriver {
  readonly port: Port<unknown>;
  readonly emulators: readonly Emulator[];
  private readonly modules: readonly ChipDriver[];
  private readonly first: ChipDriver;
  private readonly poller: KeyPoller;

  constructor(
    private readonly chip: Chip,
    private readonly family: Family,
    transports: readonly Transport[],
    private readonly settings: RowSettings,
    look: Look,
  ) {
    super();
    this.setMaxListeners(0);
    const { refreshMs, verify, pollMs } = settings;
    this.port = transports[0]!.port;
    this.emulators = transports.flatMap(({ port }) => (port instanceof EmulatorPort ? port.emulator : []));
    this.modules = transports.map(
      (transport, index) =>
        new ChipDriver({ chip, family, transport, refreshMs, verify, state: this.stateOf(look, index) }),
    );
    this.first = this.modules[0]!;
    this.poller = new KeyPoller(this.modules, pollMs);
    for (const module of this.modules)
      module.on("health", () => this.emit("health")).on("sent", () => this.emit("sent"));
  }

  get started(): boolean {
    return this.first.started;
  }

  get lent(): boolean {
    return this.first.lent;
  }

  get expectsAnswer(): boolean {
    return this.first.expectsAnswer;
  }

  get health(): Health {
    return this.modules.length === 1 ? this.first.health : healthOfRow(this.moduleHealths);
  }

  get moduleHealths(): Health[] {
    return this.modules.map(({ health }) => health);
  }

  get wantedPicture(): Picture {
    return this.modules.flatMap(({ wantedState }) => pictureOf(this.chip, wantedState.ram));
  }

  get shownPicture(): Picture {
    return this.modules.flatMap(({ target }) => pictureOf(this.chip, target.ram));
  }

  get states(): ChipState[] {
    return this.modules.map(
      (module, index) => (module.started && this.emulators[index]?.state) || module.sentReport,
    );
  }

  start(): void {
    for (const module of this.modules) module.start();
    // A first sample shows which keys were down already, so it must not wait for the timer.
    this.poller.poll();
  }

  lendWires(): () => void {
    const returns = this.modules.map((module) => module.lendWires());
    return () => returns.forEach((giveBack) => giveBack());
  }

  close(last?: Readonly<Picture>): void {
    this.poller.setReceiver(undefined, false);
    const picture = last ?? blankPicture(this.chip, this.modules.length);
    const control = last ? this.first.wantedState : { ...this.first.sentState, on: false };
    const states = this.modules.map((_, index) => ({ ...control, ram: ramOf(this.chip, picture, index) }));
    // All frames go first: a closed module's STB is no longer held high, so its chip might hear the others'.
    this.modules.forEach((module, index) => module.setOverride(states[index]));
    this.modules.forEach((module, index) => module.close(states[index]!, last !== undefined));
    this.removeAllListeners();
  }

  change(change: Partial<Look>): void {
    this.modules.forEach((module, index) => module.change(this.changeOf(change, index)));
  }

  changeFor(sender: unknown, change: Partial<Look>): Promise<boolean> {
    const shown =
      this.modules.length === 1
        ? this.first.changeFor(sender, this.changeOf(change, 0))
        : this.changeRowFor(sender, change);
    this.poller.pollIfOverdue();
    return shown;
  }

  setOverride(look: Look | undefined): void {
    this.modules.forEach((module, index) => module.setOverride(look && this.stateOf(look, index)));
  }

  setKeyReceiver(receiver: KeyReceiver | undefined, passive = false): void {
    this.poller.setReceiver(receiver, passive);
  }

  pollKeys(): void {
    this.poller.poll();
  }

  sendRaw(payload: unknown, allowTestMode: boolean, module: number): RawSending {
    const { family } = this;
    const receiver = this.modules[module - 1]!;
    const sending = receiver.sendRaw(parseRawFrames(family, payload, allowTestMode));
    const { on, pulseWidth } = receiver.wantedState;
    // A raw display-on sets the brightness, and a row has only one.
    if (on) for (const other of this.modules) if (other !== receiver) other.change({ on, pulseWidth });
    const answer = sending.then((results) => {
      this.poller.pollIfOverdue();
      return {
        read: Buffer.from(results.flatMap(({ read }) => read)),
        decoded: results.map(({ frame, read, before }) => inEnglish(family.describe(frame, read, before))),
      };
    });
    return { brightness: on ? pulseWidth + 1 : 0, answer };
  }

  monitor(module: number, filter: FrameFilter): Traffic {
    const logged = this.modules[module - 1]!.recentFrames(filter);
    const frames = logged.map(({ serial, epochMs, purpose, frame, read, before }) => {
      const message = this.family.describe(frame, read, before);
      return {
        serial,
        epochMs,
        purpose,
        sent: hex(frame),
        read: hex(read),
        words: inEnglish(message),
        message,
      };
    });
    return { frames, violations: this.emulators[module - 1]?.violations };
  }

  vcd(module: number, filter: FrameFilter): string {
    return toVcd(this.modules[module - 1]!.recentFrames(filter), this.chip, this.settings.clockKHz);
  }

  /** A module whose pins are out of reach does not hold the sender up, unless all are. */
  private async changeRowFor(sender: unknown, change: Partial<Look>): Promise<boolean> {
    const reachable = this.modules.filter(
      ({ health }) => health.state === "ok" || health.state === "unplugged",
    );
    const shown = this.modules.map(async (module, index) => {
      if (!reachable.length || reachable.includes(module))
        return module.changeFor(sender, this.changeOf(change, index));
      module.change(this.changeOf(change, index));
      return true;
    });
    return (await Promise.all(shown)).every(Boolean);
  }

  /** The registers of one module that a change of the look sets. */
  private changeOf(
    { picture, grids, brightness, lastLit }: Partial<Look>,
    index: number,
  ): Partial<DisplayState> {
    const change: Partial<DisplayState> = {};
    if (picture) change.ram = ramOf(this.chip, picture, index);
    if (grids !== undefined) change.grids = grids;
    if (brightness !== undefined) change.on = brightness > 0;
    if (lastLit !== undefined) change.pulseWidth = lastLit - 1;
    return change;
  }

  private stateOf(look: Look, index: number): DisplayState {
    return this.changeOf(look, index) as DisplayState;
  }
}
