const assert = require("node:assert/strict");
const fs = require("node:fs");
const { eventually, sleep } = require("../../support/eventually");
const { makeBusy } = require("./busy-pin");
const { useRig } = require("./rig");
const sim = require("./sim");

describe("recovery", () => {
  const rig = useRig();

  for (const backend of ["onoff", "chardev"]) {
    describe(backend, () => {
      it("mends a power cut and a stray command", async () => {
        await rig.deploy({ backend, panel: "generic-5" });
        await rig.server.send("write", { text: "1234" });
        await rig.showing("06 5b 4f 66");
        for (const upset of [
          ["unplugged", 0],
          ["stray", 0x03],
          ["stray", 0x80],
        ]) {
          sim.tell(...upset);
          await rig.showingOnGrids("06 5b 4f 66", 5);
        }
      });

      it("restarts an SM1628's key scan at brightness 0, with no flash", async () => {
        await rig.deploy({ backend, brightness: 0 });
        await rig.server.send("write", 1234);
        await rig.polls(3);
        // A power cut within a refresh can light the RAM's noise, and no driver can prevent that.
        sim.tell("cut-after-poll", 1);
        await rig.polls(2);
        sim.hold([[5, 1]]);
        await rig.hears(["press KS5-K1"]);
        // Each refresh at brightness 0 blanks the RAM and turns the display on, for a moment.
        await eventually(() => assert.deepEqual([sim.digits(), sim.chip().on], ["06 5b 4f 66", false]));
        assert.equal(sim.chip().flashes, 0);
      });

      it("says when the panel is unplugged, releases its keys, and redraws it", async () => {
        await rig.deploy({ backend, refreshMs: 0 });
        await rig.shows1234();
        await rig.polls(3);
        sim.hold([[1, 1]]);
        await rig.hears(["press KS1-K1"]);
        sim.tell("unplugged", 1);
        await rig.status("red", "unplugged");
        sim.hold([]);
        sim.tell("unplugged", 0);
        await rig.showing("06 5b 4f 66");
        await rig.status("green", "1234");
        assert.deepEqual(await rig.events(), ["press KS1-K1", "release KS1-K1"]);
      });

      it("waits for a busy pin, with one log line that names its holder", async () => {
        const freePin = makeBusy(22);
        await rig.deploy({ backend });
        await rig.status("red", "GPIO 22 is busy");
        for (const value of [1, 2, 1234]) await rig.server.send("write", value);
        await sleep(2000);
        freePin();
        await rig.showing("06 5b 4f 66");
        rig.complainedOnce(/held by "another"/);
      });

      it("goes on after a call fails in mid-frame", async () => {
        await rig.deploy({ backend, refreshMs: 0 });
        await rig.shows1234();
        sim.tell("fail-in", 7);
        await eventually(() => assert.match(rig.complaints().join(), /GPIO call failed.*E(IO|PERM)/));
        await rig.polls(5);
        await rig.status("green", "1234");
        assert.deepEqual([rig.complaints().length, await rig.events(), sim.digits()], [1, [], "06 5b 4f 66"]);
      });

      it("leaks nothing in 200 deploys of all three kinds", async () => {
        const deploy = async (count) => {
          const type = ["full", "flows", "nodes"][count % 3];
          // Some deploys change the device, and some only a node that uses it.
          const flow = rig.flow({ backend, name: `device ${count >> 1}` });
          await rig.server.deploy(
            flow.map((node) => (node.device ? { ...node, name: `node ${count}` } : node)),
            type,
          );
          await rig.server.send("write", { text: "HELLO", blink: true, duration: count % 2 ? 60_000 : 0 });
        };
        const resources = async () => {
          await rig.deploy({ backend });
          await rig.server.probe("send", { id: "write", reset: true });
          await rig.shows1234();
          const { descriptors, timers, listeners } = await rig.server.probe("resources");
          return { descriptors, timers, listeners, pins: sim.state().requested };
        };
        const before = await resources();
        for (let count = 0; count < 200; count++) await deploy(count);
        assert.deepEqual(await resources(), before);
        assert.deepEqual([rig.complaints(), sim.chip().breach], [[], ""]);
      });

      it("keeps the display and its pins through a full deploy, and blanks it when Node-RED ends", async () => {
        await rig.deploy({ backend });
        await rig.shows1234();
        sim.tell("clear");
        for (const name of ["", "", "renamed"]) await rig.deploy({ backend, name });
        assert.deepEqual([sim.digits(), sim.chip().on, sim.chip().flashes], ["06 5b 4f 66", true, 0]);
        await rig.server.stop();
        assert.deepEqual([sim.chip().on, sim.state().requested], [false, []]);
        await rig.restart();
      });

      it("holds no pins for a device that no node uses", async () => {
        const forgotten = { id: "forgotten", type: "led1628-device", ...sim.PINS[0], backend };
        await rig.server.deploy([forgotten]);
        assert.deepEqual(sim.state().touched, []);
        await rig.server.deploy([forgotten, ...rig.flow({ backend })]);
        await rig.shows1234();
        await rig.server.deploy(rig.flow({ backend }).slice(0, 2), "nodes");
        assert.deepEqual([sim.chip().on, sim.state().requested, rig.complaints()], [false, [], []]);
      });

      it("starts after kill -9", async () => {
        await rig.deploy({ backend });
        await rig.polls(3);
        await rig.server.stop("SIGKILL");
        await rig.restart({ flows: rig.flow({ backend }) });
        await rig.shows1234();
      });
    });
  }

  it("takes back a pin that another program unexports", async () => {
    await rig.deploy({ backend: "onoff" });
    for (const pin of [17, 27, 22]) {
      fs.writeFileSync("/sys/class/gpio/unexport", String(512 + pin));
      await rig.server.send("write", 0);
      await rig.showing("00 00 00 3f");
      await rig.shows1234();
    }
  });

  it("takes a burst of 100,000 messages", async () => {
    await rig.deploy({ backend: "onoff" });
    const burst = (count) => rig.server.probe("burst", { id: "write", count, perTurn: 5000 });
    await burst(5000);
    const before = await rig.server.probe("resources");
    await rig.server.probe("forget");
    sim.tell("clear");
    const bursting = burst(100_000);
    await rig.polls(5);
    sim.hold([[4, 1]]);
    await bursting;
    await rig.showing("00 00 06 3f");
    const { completed, errors } = await rig.server.seen();
    assert.deepEqual([completed, errors, await rig.events()], [100_000, [], ["press KS4-K1"]]);
    const { frames, polls } = sim.chip();
    assert.ok(frames - polls < 2000, `${frames - polls} frames`);
    // Ten bytes kept for each message would show.
    const { heap } = await rig.server.probe("resources");
    assert.ok(heap - before.heap < 1_000_000, `${heap - before.heap} bytes kept`);
  });
});
