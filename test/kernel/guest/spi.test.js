const assert = require("node:assert/strict");
const { eventually } = require("../../support/eventually");
const { panelFlow } = require("../../support/server");
const { readsEveryKey, withDevice } = require("./library");
const { useRig } = require("./rig");
const sim = require("./sim");

/** The bytes of each frame, from DIO at each rise of CLK while STB is low. */
function framesIn(vcd) {
  const frames = [];
  const level = { s: 1, c: 1, d: 1 };
  for (const [, value, wire] of vcd.matchAll(/^([01])([scd])$/gm)) {
    level[wire] = Number(value);
    if (wire === "s" && !level.s) frames.push("");
    if (wire === "c" && level.c && !level.s) frames.push(frames.pop() + level.d);
  }
  const hex = (bits) => Buffer.of(parseInt([...bits].reverse().join(""), 2)).toString("hex");
  return frames.map((bits) =>
    bits
      .match(/.{1,8}/g)
      .map(hex)
      .join(" "),
  );
}

describe("hardware SPI", () => {
  const rig = useRig();
  const flow = (settings, index = 0) =>
    panelFlow({ ...sim.SPI[index], ...settings }, { suffix: index ? "1" : "" });
  const deploy = (settings) => rig.server.deploy(flow(settings));
  beforeEach(() => sim.load(sim.WITH_SPI));

  it("shows, dims and hears keys from its first frame on, and touches no GPIO", async () => {
    await deploy({ panel: "generic-6", refreshMs: 0 });
    await rig.server.send("write", { text: "1234" });
    await rig.server.send("dim", "100%");
    await rig.showing("06 5b 4f 66");
    await rig.polls(3);
    sim.hold([[10, 2]]);
    await rig.hears(["press KS10-K2"]);
    await rig.status("green", "1234");
    assert.deepEqual([sim.chip().grids, sim.chip().level, sim.state().touched], [6, 7, []]);
    assert.deepEqual([(await rig.server.device("panel")).backend, sim.breaches()], ["spi", []]);
  });

  it("is never auto's choice", async () => {
    await rig.deploy();
    await rig.shows1234();
    assert.equal(sim.state().messages, 0);
  });

  for (const [timing, early] of sim.KEY_TIMINGS) {
    it(`reads each of the 20 keys, and all at once, on the fastest clock, with the first bit ${timing}`, () => {
      sim.tell("early", early);
      return withDevice({ ...sim.SPI[0], brightness: 0, clockKHz: 1000 }, readsEveryKey);
    });
  }

  it("keeps to a slow clock", () =>
    withDevice({ ...sim.SPI[0], clockKHz: 10 }, (device) => {
      sim.tell("clear");
      device.inner.driver.poller.read();
      assert.equal(sim.chip().shortestPeriodNs, 100_000);
    }));

  it("makes one ioctl for each update or poll", () =>
    withDevice({ ...sim.SPI[0], panel: "generic-7" }, async (device) => {
      const costs = [];
      for (const work of [
        () => device.write("0123456"),
        () => device.write("0123456"),
        () => device.inner.driver.poller.read(),
        () => device.write("7123450"),
      ]) {
        sim.tell("clear");
        await work();
        costs.push(`${sim.state().messages} for ${sim.chip().frames} frames ${sim.breaches()}`.trim());
      }
      assert.deepEqual(costs, ["1 for 3 frames", "0 for 0 frames", "1 for 1 frames", "1 for 4 frames"]);
    }));

  it("sends raw commands, and gives what they read", () =>
    withDevice(sim.SPI[1], async (device) => {
      sim.hold(
        [
          [1, 1],
          [10, 2],
        ],
        1,
      );
      const { read } = await device.sendRaw([[0x44], [0xc2, 0x12], [0x42], [0x40], [0xc4, 0x34], [0x8b]]);
      assert.deepEqual([[...read], sim.digits(1), sim.chip(1).level], [[1, 0, 0, 0, 0x10], "00 12 34 00", 3]);
    }));

  it("mends a power cut", async () => {
    await deploy({ panel: "generic-5" });
    await rig.server.send("write", { text: "1234" });
    await rig.showing("06 5b 4f 66");
    sim.tell("unplugged", 0);
    await rig.showingOnGrids("06 5b 4f 66", 5);
  });

  for (const resistor of [1, 0]) {
    it(`says when the panel is unplugged ${resistor ? "after" : "with"} its resistor, and redraws it`, async () => {
      await deploy({ refreshMs: 0 });
      await rig.shows1234();
      sim.tell("unplugged", 1);
      sim.tell("external-pull-up", 0);
      sim.tell("resistor", resistor);
      await rig.health("unplugged");
      sim.tell("resistor", 1);
      sim.tell("unplugged", 0);
      await rig.showing("06 5b 4f 66");
      await rig.status("green", "1234");
      assert.deepEqual(await rig.events(), []);
    });
  }

  it("still writes, but is not green, without the MISO wire", async () => {
    sim.tell("miso-wire", 0);
    await deploy({ refreshMs: 0 });
    assert.match((await rig.health("unplugged")).detail, /MISO/);
    await rig.shows1234();
  });

  it("goes on after a transfer fails, and leaks nothing", async () => {
    await deploy({ refreshMs: 0 });
    await rig.shows1234();
    const { descriptors } = await rig.server.probe("resources");
    sim.tell("fail-in", 2);
    await eventually(() => assert.match(rig.complaints().join(), /SPI.*EIO/));
    await rig.polls(5);
    await rig.status("green", "1234");
    assert.deepEqual([rig.complaints().length, await rig.events(), sim.digits()], [1, [], "06 5b 4f 66"]);
    assert.equal((await rig.server.probe("resources")).descriptors, descriptors);
  });

  it("runs a second panel on the second chip select", async () => {
    await rig.server.deploy([...flow(), ...flow({}, 1)]);
    await rig.server.send("write1", 5678);
    await rig.shows1234();
    await rig.showing("6d 7d 07 7f", 1);
    await rig.polls(3, 1);
    sim.hold([[3, 1]], 1);
    await rig.hears(["press KS3-K1"]);
    assert.deepEqual([sim.breaches(), rig.complaints()], [[], []]);
  });

  it("refuses two devices on one file, naming both", async () => {
    await rig.server.deploy([
      ...flow({ name: "Hall" }),
      ...flow({ name: "Loft", spidev: "/dev/spidev0.0" }, 1),
    ]);
    await rig.status("red", "is used twice", "write1");
    assert.match(rig.complaints().join(), /"Loft".*"Hall"|"Hall".*"Loft"/);
    await rig.shows1234();
  });

  it("says when SPI is not enabled, and starts once it is", async () => {
    sim.load();
    await deploy();
    await rig.status("red", "SPI is not enabled");
    sim.load(sim.WITH_SPI);
    await rig.shows1234();
    rig.complainedOnce(/SPI is not enabled/);
  });

  it("runs the wizard on a file that no flow uses yet", async () => {
    const { session, backend } = await rig.server.json("POST", "led1628/devices/new/wizard", {
      settings: sim.SPI[1],
    });
    const light = () => rig.server.json("PUT", `led1628/wizards/${session}`, { leds: [[2, 3]] });
    await light();
    assert.deepEqual([backend, sim.digits(1), sim.chip(1).on], ["spi", "00 04 00 00", true]);
    await rig.polls(3, 1);
    sim.hold([[4, 2]], 1);
    await eventually(async () => assert.deepEqual((await light()).pressed, [[4, 2]]));
    await rig.server.json("DELETE", `led1628/wizards/${session}`);
  });

  it("answers Test my panel", async () => {
    const test = () => rig.server.json("POST", "led1628/devices/new/test", { settings: sim.SPI[0] });
    assert.equal((await test()).answered, true);
    sim.tell("unplugged", 1);
    assert.equal((await test()).answered, false);
  });

  it("gives the monitor its frames, and a VCD of the same bytes", async () => {
    await deploy({ refreshMs: 0 });
    await rig.shows1234();
    sim.hold([[2, 1]]);
    await rig.server.send("raw", "42");
    const frames = await eventually(async () => {
      const { frames } = await rig.server.json("GET", "led1628/devices/panel/monitor");
      assert.equal(frames.at(-1).purpose, "raw");
      return frames.map(({ sent, read }) => `${sent} ${read}`.trim().toLowerCase());
    });
    assert.deepEqual(frames.slice(-3), ["c0 06 00 5b 00 4f 00 66", "8b", "42 c8 c0 c0 c0 c0"]);
    const vcd = await rig.server.call("GET", "led1628/devices/panel/vcd");
    assert.deepEqual(framesIn(await vcd.text()), frames);
  });
});
