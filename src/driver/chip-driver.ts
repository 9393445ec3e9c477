import { EventEmitter } from "node:events";
import type { Frame } from "../chip/frame";
import { hasKeys, type Key } from "../chip/keys";
import type { ChipState } from "../chip/ram";
import type { Chip } from "../chip/variants";
import type { DisplayState, Family, Registers } from "../family/family";
import type { Transport } from "../transport/transport";
import type { LoggedFrame, Purpose } from "./frame-log";
import { faulty, type Health, HEALTHY, LENT, type Silence, unplugged, UNUSED, WAITING } from "./health";
import { Link } from "./link";
import { Outbox, type RawJob, type RawStep, type StateJob } from "./outbox";
import type { FrameFilter } from "./traffic";

export interface ChipDriverOptions {
  chip: Chip;
  family: Family;
  transport: Transport;
  /** The state to start in. */
  state: DisplayState;
  refreshMs: number;
  /** Whether to ask the chip for an answer even while no keys are polled. */
  verify: boolean;
}

export interface RawResult extends RawStep {
  readonly read: number[];
}

interface ChipDriverEvents {
  health: [];
  /** Frames went out, other than a key poll. */
  sent: [];
}

/** A long list of raw frames yields to the event loop after this many bytes. */
const RAW_BYTES_PER_TURN = 32;
/** How often `verify` checks the chip when the refresh is off. */
const VERIFY_MS = 1000;

/** Keeps one chip in the state that is wanted of it, whatever happens to the chip or its pins. */
export class ChipDriver extends EventEmitter<ChipDriverEvents> {
  /** Whether `start` has tried to open the transport. */
  started = false;
  /** False for a chip with no keys: it never drives DIO, so it is never polled. */
  readonly canAnswer: boolean;
  /** The chip gives an ACK, so writes show whether it is there, and `ok` always means that it is. */
  private readonly acknowledges: boolean;
  private readonly verifies: boolean;
  /** The chip as it will be once the outbox is empty. Only raw frames move its address and data setting. */
  private readonly wanted: Registers;
  /** The chip's state after the last finished job, which is what a refresh resends. */
  private lastFinished: DisplayState;
  private override?: DisplayState;
  private readonly outbox = new Outbox();
  private readonly link: Link;
  private readonly family: Family;
  private refreshTimer?: NodeJS.Timeout;
  private nextTurn?: NodeJS.Immediate;
  private refreshDue = false;
  /** Set while the health is `unplugged`. */
  private silence?: Silence;
  /** Whether the last poll or ACK went unanswered, even one that does not count towards the health. */
  private chipAbsent = false;
  private polled = false;
  private borrowers = 0;
  /** When the chip will have scanned its keys once. Set to 0 after that, so that polls need not read the clock. */
  private keysValidAt = 0;
  private closed = false;

  constructor(private readonly options: ChipDriverOptions) {
    super();
    this.setMaxListeners(0);
    const { chip, family, transport, state } = options;
    this.family = family;
    this.wanted = Object.assign(family.newRegisters(), state);
    this.lastFinished = this.wanted.state;
    this.canAnswer = hasKeys(chip);
    this.acknowledges = chip.wires === 2;
    this.verifies = this.acknowledges || (options.verify && this.canAnswer);
    this.link = new Link(family, transport, {
      connected: () => {
        this.startChip();
        if (this.expectsAnswer && !this.midRaw) this.pollChip();
      },
      changed: () => this.linkChanged(),
    });
  }

  /** Opens the transport and starts the refresh. After a failure, a second call retries at once. */
  start(): void {
    const { refreshMs } = this.options;
    const verify = this.verifies;
    if (this.closed || this.borrowers) return;
    this.started = true;
    this.link.connect();
    if (!refreshMs && !verify) return;
    this.refreshTimer ??= setInterval(() => {
      if (refreshMs) this.refresh();
      if (verify && !this.polled && !this.midRaw) this.pollChip();
    }, refreshMs || VERIFY_MS);
  }

  /** Frees the pins for another device. Returns the function that takes them back. */
  lendWires(): () => void {
    this.borrowers++;
    this.link.disconnect();
    this.emit("health");
    return () => {
      this.borrowers--;
      this.start();
    };
  }

  get lent(): boolean {
    return this.borrowers > 0;
  }

  /** Whether the chip is being checked, so that the health `ok` means that it answers. */
  get expectsAnswer(): boolean {
    return this.verifies || (this.canAnswer && this.polled);
  }

  get health(): Health {
    const { fault, up } = this.link;
    const { backend, warning } = this.options.transport.port;
    if (fault) return faulty(fault);
    if (!up) return this.lent ? LENT : this.started ? WAITING : UNUSED;
    if (this.silence) return unplugged(this.silence, backend, this.options.chip);
    return warning ? { ...HEALTHY, detail: warning } : HEALTHY;
  }

  get wantedState(): DisplayState {
    return this.wanted.state;
  }

  /** What the chip is to show: the wanted state, or what overrides it. */
  get target(): DisplayState {
    return this.override ?? this.wantedState;
  }

  get sentState(): DisplayState {
    return this.link.sent.state;
  }

  get sentReport(): ChipState {
    return this.link.sent.report;
  }

  recentFrames(filter: FrameFilter): LoggedFrame[] {
    return this.link.log.recent(filter);
  }

  /** Changes part of the state. The first change of an event-loop turn goes out at once; the rest are merged. */
  change(change: Partial<DisplayState>): void {
    if (this.closed) return;
    this.queue(change);
    this.scheduleWork();
  }

  /** Like `change`. Resolves to true once the change is sent or `sender` replaces it, and to false if the driver closes first. */
  changeFor(sender: unknown, change: Partial<DisplayState>): Promise<boolean> {
    if (this.closed) return Promise.resolve(false);
    const job = this.queue(change);
    if (this.link.fault?.kind === "setting") return Promise.reject(this.link.fault);
    const shown = this.outbox.waitFor(job, sender);
    this.scheduleWork();
    return shown;
  }

  /** Queues frames to go out with nothing between them. Resolves to what each read, and the address and setting before it. */
  sendRaw(frames: readonly Frame[]): Promise<RawResult[]> {
    if (this.closed) throw new Error("The device is closed");
    if (this.link.fault) throw this.link.fault;
    this.outbox.checkRoomForRaw();
    const steps = frames.map((frame) => {
      const before = this.wanted.cursor;
      this.wanted.frame(frame);
      return { frame, before };
    });
    const sending = this.outbox.addRaw(steps);
    this.scheduleWork();
    return sending.then((reads) => steps.map((step, index) => ({ ...step, read: reads[index]! })));
  }

  /** Shows `state` at once, and holds back all other writes until it is called with undefined. */
  setOverride(state: DisplayState | undefined): void {
    this.override = state;
    this.send("write", this.family.changeFrames(this.link.sent, this.stateToShow));
    this.scheduleWork();
  }

  /** The keys held; `"lost"` if the chip is out of reach; undefined if it cannot be asked at this moment. */
  readKeys(): Key[] | "lost" | undefined {
    if (this.midRaw) return undefined;
    if (this.link.up && !this.link.sent.scanning) this.refresh();
    const bytes = this.pollChip(this.polled || this.acknowledges);
    if (!bytes) return "lost";
    if (this.keysValidAt && performance.now() < this.keysValidAt) return undefined;
    this.keysValidAt = 0;
    return this.family.keysIn(bytes);
  }

  /** Whether polls count towards the health. `unplugged` ends with them, as nothing could then clear it. */
  setPolled(polled: boolean): void {
    this.polled = polled;
    if (this.expectsAnswer || !this.silence) return;
    this.silence = undefined;
    this.emit("health");
  }

  /** Leaves the chip in the state `last`. Writes that still wait resolve to `showsPending`. */
  close(last: DisplayState, showsPending: boolean): void {
    if (this.closed) return;
    this.closed = true;
    clearInterval(this.refreshTimer);
    clearImmediate(this.nextTurn);
    this.outbox.refuseRaw(new Error("The device was stopped before these raw frames were sent"));
    this.override = undefined;
    const arrived = this.send("write", this.family.changeFrames(this.link.sent, last));
    this.outbox.releaseWaiters(arrived && showsPending);
    this.link.close();
    this.removeAllListeners();
  }

  /** True while a list of raw frames is partly sent. No poll or refresh may come between them. */
  private get midRaw(): boolean {
    const job = this.outbox.next;
    return !this.override && job?.kind === "raw" && job.reads.length > 0;
  }

  private get stateToShow(): DisplayState {
    const job = this.outbox.next;
    return this.override ?? (job?.kind === "state" ? job.state : this.lastFinished);
  }

  private queue(change: Partial<DisplayState>): StateJob {
    return this.outbox.addState(Object.assign(this.wanted, change).state);
  }

  /** The key bytes, if a chip answers. */
  private pollChip(setsHealth = true): number[] | undefined {
    const bytes = this.link.send("poll", this.family.poll, this.family.keyBits);
    return bytes && this.noteAnswer(setsHealth) ? bytes : undefined;
  }

  /** Returns whether the chip answered just now. One that is back may have lost power, so it is started again. */
  private noteAnswer(setsHealth: boolean): boolean {
    const { silence } = this.link;
    const isBack = this.chipAbsent && !silence;
    const healthChanges = setsHealth && silence !== this.silence;
    this.chipAbsent = silence !== undefined;
    if (healthChanges) this.silence = silence;
    if (isBack) this.startChip();
    if (healthChanges) this.emit("health");
    return !silence;
  }

  private startChip(): void {
    this.send("start", this.family.fullFrames(this.stateToShow));
    this.keysValidAt = performance.now() + this.options.transport.port.firstScanMs;
    this.scheduleWork();
  }

  private linkChanged(): void {
    const { fault } = this.link;
    if (fault) this.outbox.refuseRaw(fault);
    if (fault?.kind === "setting") this.outbox.releaseWaiters(fault);
    this.emit("health");
  }

  private refresh(): void {
    this.refreshDue = this.midRaw;
    if (!this.refreshDue) this.send("refresh", this.family.refreshFrames(this.override ?? this.lastFinished));
  }

  /** Calls `work` now, or in the next turn of the event loop if it has already run in this one. */
  private scheduleWork(): void {
    if (this.closed || this.override || !this.link.up || !this.outbox.next) return;
    if (this.nextTurn) return void this.nextTurn.ref();
    // An unreferenced immediate does not wake the event loop, so it costs nothing unless more work comes.
    this.nextTurn = setImmediate(() => {
      this.nextTurn = undefined;
      this.scheduleWork();
    }).unref();
    this.work();
  }

  private work(): void {
    let budget = RAW_BYTES_PER_TURN;
    for (let job = this.outbox.next; job && this.link.up && !this.override; job = this.outbox.next) {
      if (budget <= 0) return this.scheduleWork();
      if (job.kind === "raw") {
        budget -= this.sendRawStep(job);
      } else {
        const { state } = job;
        if (!this.send("write", this.family.changeFrames(this.link.sent, state))) return;
        this.lastFinished = state;
        // A listener may have merged a newer state into this job meanwhile.
        if (job.state === state) this.outbox.finishNext();
      }
      if (this.refreshDue) this.refresh();
      // Yielding after each job lets the key poll run.
      if (!this.midRaw) budget = 0;
    }
  }

  private sendRawStep(job: RawJob): number {
    const { frame, before } = job.steps[job.reads.length]!;
    const read =
      this.link.send("raw", this.family.cursorFrames(this.link.sent, frame, before)) &&
      this.link.send("raw", [frame]);
    if (!read) return 0;
    this.lastFinished = this.sentState;
    job.reads.push(read);
    if (job.reads.length === job.steps.length) this.outbox.finishNext();
    this.emit("sent");
    return frame.length + read.length;
  }

  private send(purpose: Purpose, frames: readonly Frame[]): boolean {
    const arrived = this.link.send(purpose, frames) !== undefined;
    if (!arrived || !frames.length) return arrived;
    if (this.acknowledges) this.noteAnswer(true);
    this.emit("sent");
    return true;
  }
}
