// Runs in the guest. The arguments name the parts.
const sim = require("../../test/kernel/guest/sim");
const { stopContenders } = require("./contenders");
const { measureResponsiveness } = require("./responsiveness");
const { measureIdle, measureJoined, measureTm1637, measureWire } = require("./speed");

const PARTS = {
  wire: measureWire,
  idle: measureIdle,
  joined: measureJoined,
  tm1637: measureTm1637,
  responsiveness: measureResponsiveness,
};

async function main(chosen) {
  for (const part of chosen) {
    sim.load([...sim.WITH_SPI, ...(part === "joined" ? sim.FOUR_CHIPS : [])]);
    await PARTS[part]();
    console.log(`(${part} ended after ${Math.round(process.uptime())} s in the guest)`);
  }
  stopContenders();
}

main(process.argv.slice(2));
