const fullFrame = (step) => (step % 2 ? "0123456" : "6543987");

/** With `pollFirst`, a key poll comes before each update, outside both the time and the count. */
const WORK = {
  "One digit changes": { pollFirst: true, update: (panel, step) => panel.write(1000 + (step % 10)) },
  "A counter": { pollFirst: true, update: (panel, step) => panel.write(1000 + step) },
  "A full frame": { update: (panel, step) => panel.write(fullFrame(step).repeat(panel.modules ?? 1)) },
  "The same content again": { update: (panel) => panel.write("0123456") },
  "One key poll": { update: (panel) => panel.readKeys() },
};

const TM1637_WORK = {
  "Four digits change": { update: (panel, step) => panel.write(step % 2 ? 1234 : 5678) },
};

module.exports = { TM1637_WORK, WORK };
