import type { Frame } from "../chip/frame";
import type { Cursor, DisplayState } from "../family/family";

/** Raw messages that may wait for the wire at one time. */
const RAW_BACKLOG = 1000;

interface Waiter<T> {
  resolve(value: T): void;
  reject(error: Error): void;
}

export interface StateJob {
  readonly kind: "state";
  state: DisplayState;
  /** One for each sender. A sender's newer write resolves its older one. */
  readonly waiters: Map<unknown, Waiter<boolean>>;
}

export interface RawStep {
  readonly frame: Frame;
  /** The data setting and address that earlier raw frames left. */
  readonly before: Cursor;
}

export interface RawJob extends Waiter<number[][]> {
  readonly kind: "raw";
  readonly steps: readonly RawStep[];
  /** What each frame sent so far has read. */
  readonly reads: number[][];
}

/** Work for the wire, in order. Neighbouring states merge into the latest; raw frames never do. */
export class Outbox {
  private jobs: (StateJob | RawJob)[] = [];
  private rawCount = 0;

  get next(): StateJob | RawJob | undefined {
    return this.jobs[0];
  }

  addState(state: DisplayState): StateJob {
    const last = this.jobs.at(-1);
    const job: StateJob = last?.kind === "state" ? last : { kind: "state", state, waiters: new Map() };
    job.state = state;
    if (job !== last) this.jobs.push(job);
    return job;
  }

  /** Settles as true once the job is sent or the same sender overtakes it, and as false if it never will be. */
  waitFor(job: StateJob, sender: unknown): Promise<boolean> {
    job.waiters.get(sender)?.resolve(true);
    return new Promise((resolve, reject) => job.waiters.set(sender, { resolve, reject }));
  }

  checkRoomForRaw(): void {
    if (this.rawCount < RAW_BACKLOG) return;
    throw new Error(`${RAW_BACKLOG} raw commands are already waiting for the bus; send them more slowly`);
  }

  addRaw(steps: readonly RawStep[]): Promise<number[][]> {
    this.rawCount++;
    return new Promise((resolve, reject) =>
      this.jobs.push({ kind: "raw", steps, reads: [], resolve, reject }),
    );
  }

  finishNext(): void {
    const job = this.jobs.shift();
    if (job?.kind === "raw") {
      this.rawCount--;
      job.resolve(job.reads);
    } else {
      job?.waiters.forEach((waiter) => waiter.resolve(true));
    }
  }

  /** Rejects the queued raw frames, whose sender counts on their timing. Queued states merge, and wait for the repair. */
  refuseRaw(error: Error): void {
    const jobs = this.jobs;
    this.jobs = [];
    this.rawCount = 0;
    for (const job of jobs) {
      if (job.kind === "raw") {
        job.reject(error);
        continue;
      }
      const merged = this.addState(job.state);
      for (const [sender, waiter] of job.waiters) {
        merged.waiters.get(sender)?.resolve(true);
        merged.waiters.set(sender, waiter);
      }
    }
  }

  /** Ends each wait for a state, with an error or with whether it was shown. The states stay queued. */
  releaseWaiters(outcome: Error | boolean): void {
    for (const job of this.jobs) {
      if (job.kind === "raw") continue;
      job.waiters.forEach((waiter) =>
        outcome instanceof Error ? waiter.reject(outcome) : waiter.resolve(outcome),
      );
      job.waiters.clear();
    }
  }
}
