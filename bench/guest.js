const sim = require("../test/kernel/guest/sim");
const { measureMemory } = require("./memory");
const { measureResponsiveness } = require("./responsiveness");
const { measureWire } = require("./wire");

const PARTS = { wire: measureWire, responsiveness: measureResponsiveness, memory: measureMemory };

async function main(chosen) {
  sim.load(sim.WITH_SPI);
  for (const [name, measure] of Object.entries(PARTS)) {
    if (chosen && chosen !== name) continue;
    console.log(name);
    console.table(await measure());
  }
}

main(process.argv[2]);
