const assert = require("node:assert/strict");
const { eventually } = require("../../support/eventually");
const library = require("./library");
const { useRig } = require("./rig");
const sim = require("./sim");

const assertNoBreach = () => assert.deepEqual(sim.breaches(), []);

describe("on the wire", () => {
  const rig = useRig();

  for (const [board, parameters] of Object.entries(sim.BOARDS)) {
    for (const [backend, runs] of [
      ["auto", "onoff"],
      ["chardev", "chardev"],
    ]) {
      it(`${runs} drives ${board}, and only the pins named`, async () => {
        sim.load(parameters);
        await rig.deploy({ backend, stb: "GPIO17", panel: "generic-6" });
        await rig.server.send("write", { text: "1234" });
        await rig.server.send("dim", "100%");
        await rig.showing("06 5b 4f 66");
        await rig.polls(3);
        sim.hold([[10, 2]]);
        await rig.hears(["press KS10-K2"]);
        const { touched, decoyCalls, chips } = sim.state();
        assert.deepEqual([touched, decoyCalls, chips[0].grids, chips[0].level], [[17, 22, 27], 0, 6, 7]);
        assert.equal((await rig.server.device("panel")).backend, runs);
        assert.equal(
          (await rig.server.call("POST", "led1628/devices/panel/keys", { key: "KS1-K1", down: true })).status,
          409,
        );
        assertNoBreach();
      });
    }
  }

  it("uses another board's controller only when it is named", async () => {
    sim.load(["label=300b000.pinctrl", "base=32"]);
    await rig.deploy();
    await rig.status("blue", "emulator \\(no Pi header");
    assert.deepEqual(sim.state().touched, []);
    for (const [backend, gpiochip] of [
      ["onoff", "gpiochip0"],
      ["chardev", "300b000.pinctrl"],
    ]) {
      await rig.deploy({ backend, gpiochip });
      await rig.shows1234();
    }
  });

  it("mirrors a real panel's keys to a watching editor", async () => {
    await rig.server.deploy(rig.flow().filter(({ id }) => id !== "keys"));
    assert.equal(sim.chip().polls, 0);
    sim.hold([[2, 2]]);
    await eventually(async () =>
      assert.deepEqual((await rig.server.json("PUT", "led1628/watchers/me", {})).states[0].keysDown, [
        "KS2-K2",
      ]),
    );
    await rig.server.json("DELETE", "led1628/watchers/me");
  });

  it("runs the wizard on pins that no flow uses yet, and frees them", async () => {
    const { session, backend } = await rig.server.json("POST", "led1628/devices/new/wizard", {
      settings: sim.PINS[0],
    });
    await rig.server.json("PUT", `led1628/wizards/${session}`, { leds: [[2, 3]] });
    assert.deepEqual([backend, sim.digits(), sim.chip().on], ["onoff", "00 04 00 00", true]);
    await rig.server.json("DELETE", `led1628/wizards/${session}`);
  });

  for (const backend of ["onoff", "chardev"]) {
    describe(backend, () => {
      it("runs two chips on one bus, and one after the other is removed", async () => {
        const second = rig.flow({ backend }, 1);
        await rig.server.deploy([...rig.flow({ backend }), ...second]);
        await rig.server.send("write1", 5678);
        await rig.shows1234();
        await rig.showing("6d 7d 07 7f", 1);
        await rig.polls(3, 1);
        sim.hold([[3, 1]], 1);
        await rig.hears(["press KS3-K1"]);
        await rig.server.deploy(second, "nodes");
        await rig.server.send("write1", 1111);
        await rig.showing("06 06 06 06", 1);
        assert.deepEqual(sim.state().requested, [22, 23, 27]);
        assertNoBreach();
      });

      it("refuses any other overlap, naming both devices", async () => {
        await rig.server.deploy([
          ...rig.flow({ backend, name: "Hall" }),
          ...rig.flow({ backend, name: "Loft", dio: 24 }, 1),
        ]);
        await rig.status("red", "Pin 27 is used twice", "write1");
        assert.match(rig.complaints().join(), /CLK of "Loft" and CLK of "Hall"/);
        await rig.shows1234();
        assert.deepEqual(sim.state().touched, [17, 22, 27]);
      });

      const withDevice = (settings, use) => library.withDevice({ ...sim.PINS[0], backend, ...settings }, use);

      for (const [timing, early] of sim.KEY_TIMINGS) {
        it(`reads each of the 20 keys, and all at once, from brightness 0, with the first bit ${timing}`, () => {
          sim.tell("early", early);
          return withDevice({ brightness: 0 }, library.readsEveryKey);
        });
      }

      it("keeps to a slow clock, by the kernel's time", () =>
        withDevice({ clockKHz: 2 }, () => assert.ok(sim.chip().shortestPeriodNs >= 500_000)));

      it("keeps to the budget of pin calls, by the kernel's count", () =>
        withDevice({ panel: "generic-7" }, async (device) => {
          const callsOf = async (work) => {
            sim.tell("clear");
            await work();
            return sim.state().calls;
          };
          assert.ok((await callsOf(() => device.write("0123456"))) <= 320);
          assert.equal(await callsOf(() => device.write("0123456")), 0);
          let total = 0;
          for (const digit of [7, 8, 9, 0, 1, 2, 3, 4, 5, 6]) {
            assert.ok((await callsOf(() => device.inner.driver.poller.read())) <= 135);
            total += await callsOf(() => device.write(`012345${digit}`));
          }
          assert.ok(total / 10 <= 85, `${total / 10} calls a digit`);
        }));
    });
  }
});
