/** Things that an editor holds only while it keeps asking, so that a vanished browser lets go of them. */
export class Leases {
  private readonly held = new Map<string, { timer: NodeJS.Timeout; onEnd: () => void }>();

  constructor(private readonly durationMs: number) {}

  get size(): number {
    return this.held.size;
  }

  renew(id: string, onEnd: () => void): void {
    clearTimeout(this.held.get(id)?.timer);
    this.held.set(id, { timer: setTimeout(() => this.end(id), this.durationMs).unref(), onEnd });
  }

  end(id: string): void {
    const lease = this.held.get(id);
    if (!lease) return;
    clearTimeout(lease.timer);
    this.held.delete(id);
    lease.onEnd();
  }

  endAll(): void {
    for (const id of [...this.held.keys()]) this.end(id);
  }
}
