import { performance } from "node:perf_hooks";

/** Spins, because the shortest sleep costs a millisecond and these waits are about a microsecond. */
export function spin(ns: number): number {
  const start = performance.now();
  const end = start + ns / 1e6;
  while (performance.now() < end);
  return start * 1e6;
}
