/**
 * Calls `tick` now, and then on each multiple of `periodMs` by the system clock. Each wait is worked out afresh,
 * so it never drifts, and it notices a step of that clock within one period. Returns the function that ends it.
 */
export function startTicker(periodMs: number, tick: (epochMs: number) => void): () => void {
  let timer: ReturnType<typeof setTimeout>;
  const run = (): void => {
    const epochMs = Date.now();
    tick(epochMs);
    timer = setTimeout(run, periodMs - (Math.max(epochMs, 0) % periodMs));
  };
  run();
  return () => clearTimeout(timer);
}
