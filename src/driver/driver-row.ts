import { EventEmitter } from "node:events";
import { type Key, keyInModule } from "../chip/keys";
import type { ChipState } from "../chip/leds";
import type { Driver } from "./driver";
import { type Health, inModule } from "./health";

const WORST_FIRST: Health["state"][] = ["fault", "unplugged", "waiting"];

/** What a panel asks of its driver: one chip's `Driver`, or a `DriverRow`. */
export type PanelDriver = Omit<DriverRow, keyof EventEmitter> & {
  on(event: "health" | "sent", listener: () => void): unknown;
};

const joined = (states: ChipState[]): ChipState => ({ ...states[0]!, ram: states.flatMap(({ ram }) => ram) });

/**
 * The drivers of joined modules as one, with their RAM laid end to end. Each module keeps its own recovery, and
 * gets frames only for its own changes. See `Driver` for each member.
 */
export class DriverRow extends EventEmitter<{ health: []; sent: [] }> {
  /** The modules whose keys were out of reach at the last poll. */
  private readonly lost = new Set<number>();

  constructor(private readonly drivers: readonly Driver[]) {
    super();
    for (const driver of drivers)
      driver.on("health", () => this.emit("health")).on("sent", () => this.emit("sent"));
  }

  get started(): boolean {
    return this.drivers[0]!.started;
  }

  get lent(): boolean {
    return this.drivers[0]!.lent;
  }

  get canAnswer(): boolean {
    return this.drivers[0]!.canAnswer;
  }

  get asksChip(): boolean {
    return this.drivers[0]!.asksChip;
  }

  /** The worst module's. It names the modules that have it, unless all do. */
  get health(): Health {
    const all = this.drivers.map(({ health }) => health);
    const worst = WORST_FIRST.flatMap((state) => all.filter((health) => health.state === state))[0];
    if (!worst) return all.find(({ detail }) => detail) ?? all[0]!;
    const modules = all.flatMap(({ summary }, index) => (summary === worst.summary ? index + 1 : []));
    return modules.length === all.length ? worst : inModule(worst, modules.join(", "));
  }

  get wantedState(): ChipState {
    return joined(this.drivers.map((driver) => driver.wantedState));
  }

  get target(): ChipState {
    return joined(this.drivers.map((driver) => driver.target));
  }

  get sentState(): ChipState {
    return joined(this.drivers.map((driver) => driver.sentState));
  }

  start(): void {
    for (const driver of this.drivers) driver.start();
  }

  lendWires(): () => void {
    const returns = this.drivers.map((driver) => driver.lendWires());
    return () => returns.forEach((giveBack) => giveBack());
  }

  change(change: Partial<ChipState>): void {
    this.drivers.forEach((driver, index) => driver.change(this.partOf(change, index)));
  }

  /** A module whose pins are out of reach does not hold the sender up, unless all are. */
  async changeFor(sender: unknown, change: Partial<ChipState>): Promise<boolean> {
    const reachable = this.drivers.filter(
      ({ health }) => health.state === "ok" || health.state === "unplugged",
    );
    const shown = this.drivers.map(async (driver, index) => {
      if (!reachable.length || reachable.includes(driver))
        return driver.changeFor(sender, this.partOf(change, index));
      driver.change(this.partOf(change, index));
      return true;
    });
    return (await Promise.all(shown)).every(Boolean);
  }

  setOverride(state: ChipState | undefined): void {
    this.drivers.forEach((driver, index) => driver.setOverride(state && this.partOf(state, index)));
  }

  /** The keys of the modules that answer. `onLost` hears of each module when it stops answering. */
  readKeys(onLost?: (module: number) => void): Key[] | "lost" | undefined {
    const held: Key[] = [];
    let complete = true;
    for (let module = 1; module <= this.drivers.length; module++) {
      const keys = this.drivers[module - 1]!.readKeys();
      if (keys === "lost") {
        if (!this.lost.has(module)) onLost?.(module);
        this.lost.add(module);
        continue;
      }
      this.lost.delete(module);
      if (keys) held.push(...keys.map((key) => keyInModule(key, module)));
      else complete = false;
    }
    return this.lost.size === this.drivers.length ? "lost" : complete ? held : undefined;
  }

  setPolled(polled: boolean): void {
    for (const driver of this.drivers) driver.setPolled(polled);
  }

  close(last: ChipState, showsPending: boolean): void {
    // All frames go first: a closed module's STB is no longer held high, so its chip might hear the others'.
    this.setOverride(last);
    this.drivers.forEach((driver, index) => driver.close(this.partOf(last, index), showsPending));
    this.removeAllListeners();
  }

  private partOf<S extends Partial<ChipState>>(state: S, index: number): S {
    if (!state.ram) return state;
    const bytes = state.ram.length / this.drivers.length;
    return { ...state, ram: state.ram.slice(index * bytes, (index + 1) * bytes) };
  }
}
