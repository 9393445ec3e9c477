// A process with a Device whose timers move only when the test says so, however slow the machine is.
// The argument is its settings. Each message is a time to let pass, and is answered with every health state so far.
const FakeTimers = require("@sinonjs/fake-timers");
const { Device } = require("../../..");

const clock = FakeTimers.install({ toFake: ["setTimeout", "clearTimeout"] });
const device = new Device(JSON.parse(process.argv[2]));
const states = new Set([device.health.state]);
device.on("change", () => states.add(device.health.state));
device.write(1234);

process.on("message", async (ms) => {
  await clock.tickAsync(ms);
  process.send([...states]);
});
process.on("disconnect", () => device.close());
