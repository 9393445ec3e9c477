// A program as a user of 0.1.0 could write it: its own Port, over the package's public exports alone.
module.exports = async function run({ Device, Emulator }) {
  const chip = new Emulator({ chip: "AIP1628" });
  const calls = [];
  let now = 0;
  let lastPause = 0;
  const data = {
    dio: "z",
    setClk: (level) => chip.setPin("clk", level, now),
    setDio: (drive) => chip.setPin("dio", (data.dio = drive), now),
    readDio: () => chip.readDio(now),
  };
  const port = {
    backend: "chardev",
    reason: "my own pins",
    firstScanMs: 0,
    open() {
      calls.push("open");
      return {
        select: { setStb: (level) => chip.setPin("stb", level, now) },
        data,
        pause(ns, sincePreviousNs) {
          const step = lastPause;
          now += lastPause = Math.max(ns, sincePreviousNs - step);
          return step;
        },
      };
    },
    abandonFrame: () => calls.push("abandonFrame"),
    close: () => calls.push("close"),
  };

  const device = new Device({ chip: "AIP1628", panel: "demo", onStop: "keep" }, port);
  const pressed = new Promise((resolve) => device.watchKeys(({ key }) => resolve(key.name)));
  await device.write(21.5, { align: "left" });
  await device.setBrightness(8);
  chip.setKey(4, 1, true);
  const seen = {
    key: await pressed,
    read: [...(await device.sendRaw("42")).read],
    health: device.health.state,
    brightness: device.brightness,
    port: device.port === port,
    digits: device.panel.digits.length,
    onStop: device.settings.onStop,
  };
  device.close();
  return { ...seen, calls, state: chip.state, violations: chip.violations };
};
