const { setTimeout: sleep } = require("node:timers/promises");

/** Retries until `check` stops throwing. The limit only ends a test that has failed; it measures nothing. */
async function eventually(check, limitMs = 30_000) {
  const deadline = process.uptime() + limitMs / 1000;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (process.uptime() > deadline) throw error;
      await sleep(20);
    }
  }
}

module.exports = { eventually, sleep };
