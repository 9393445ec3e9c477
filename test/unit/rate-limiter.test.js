const assert = require("node:assert/strict");
const { RateLimiter } = require("../../src/rate-limiter");
const { useBench } = require("../support/device");

describe("the rate limiter", () => {
  const bench = useBench();
  let ranAt, hasNews;
  function limiterOf(rate) {
    [ranAt, hasNews] = [[], true];
    return new RateLimiter(rate, () => {
      if (hasNews) ranAt.push(performance.now());
      return hasNews;
    });
  }

  it("runs a window's allowance at once, and merges the rest into one run at its end", async () => {
    const limiter = limiterOf({ runs: 3, windowMs: 500 });
    for (let count = 0; count < 10; count++) {
      limiter.request();
      await bench.tick(10);
    }
    await bench.tick(2000);
    assert.deepEqual(ranAt, [0, 10, 20, 500]);
  });

  it("does not count a run that had nothing to do", async () => {
    const limiter = limiterOf({ windowMs: 100 });
    hasNews = false;
    limiter.request();
    await bench.tick(10);
    hasNews = true;
    limiter.request();
    assert.deepEqual(ranAt, [10]);
  });

  it("waits for the later of a delay and the window's end", async () => {
    const limiter = limiterOf({ windowMs: 100 });
    limiter.requestAfter(30);
    await bench.tick(40);
    limiter.requestAfter(30);
    await bench.tick(1000);
    assert.deepEqual(ranAt, [30, 130]);
  });

  it("drops a waiting run when it is overtaken or cancelled", async () => {
    const limiter = limiterOf({ windowMs: 100 });
    limiter.request();
    limiter.request();
    await bench.tick(10);
    limiter.runNow();
    await bench.tick(95);
    limiter.request();
    limiter.cancel();
    await bench.tick(1000);
    assert.deepEqual(ranAt, [0, 10]);
  });
});
