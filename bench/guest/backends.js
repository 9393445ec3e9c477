const sim = require("../../test/kernel/guest/sim");

/** A device's settings for a back end, such as "chardev" or "spi at 1 MHz". */
function settingsFor(backend, modules = 1) {
  const spi = backend.startsWith("spi");
  const settings = spi ? { ...sim.SPI[0] } : { ...sim.PINS[0], backend };
  if (backend === "spi at 1 MHz") settings.clockKHz = 1000;
  if (modules === 1) return settings;
  const list = (pick) => Array.from({ length: modules }, (_, index) => pick(index)).join();
  return spi
    ? { ...settings, modules, spidev: list((index) => `/dev/spidev0.${index}`) }
    : { ...settings, modules, stb: list((index) => sim.PINS[index].stb) };
}

module.exports = { settingsFor };
