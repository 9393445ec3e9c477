// Taken now, so that fake timers in a user's tests cannot freeze the loop below.
const { hrtime } = process;
const SECOND_NS = 1_000_000_000;

let lastStartNs = 0;

/** Only the nanoseconds within the second: no wait is that long, and small integers need no allocation. */
const since = (earlier: number, later: number): number =>
  later < earlier ? later - earlier + SECOND_NS : later - earlier;

/** Spins, because the shortest sleep costs a millisecond and these waits are about a microsecond. */
export function spin(ns: number, sincePreviousNs: number): number {
  const start = hrtime()[1];
  const step = since(lastStartNs, start);
  lastStartNs = start;
  const waitNs = Math.max(ns, sincePreviousNs - step);
  while (waitNs > 0 && since(start, hrtime()[1]) < waitNs);
  return step;
}
