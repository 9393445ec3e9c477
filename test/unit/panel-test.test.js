const assert = require("node:assert/strict");
const { mock } = require("node:test");
const { testPanel } = require("../../nodes/common/admin/panel-test");
const { Device } = require("../../src/device/device");

const RIGHT = { stb: 5, clk: 13, dio: 6 };
const SWAPPED = { stb: 5, clk: 6, dio: 13 };

describe("Test my panel", () => {
  let tried;
  const test = (settings) => testPanel({ deployed: new Map() }, "new", { backend: "emulator", ...settings });

  /** Plays a board whose chips answer only where `answers` holds. `watch` gets each device that the test opens. */
  function playBoard(answers, watch = () => {}) {
    const { connect } = Device.prototype;
    tried = [];
    mock.method(Device.prototype, "connect", function () {
      tried.push(this.settings);
      this.driver.emulators.forEach((emulator, index) => {
        if (!answers(this.settings, index + 1)) emulator.readDio = () => 1;
      });
      watch(this);
      connect.call(this);
    });
  }
  const wiredUpTo = (mostKHz) => (settings) =>
    settings.clockKHz <= mostKHz && Object.keys(RIGHT).every((role) => settings[role] === RIGHT[role]);
  const clocks = () => tried.map(({ clockKHz }) => clockKHz);
  afterEach(() => mock.restoreAll());

  it("uses the clock that it is given", async () => {
    playBoard(wiredUpTo(100));
    const { answered, clockKHz } = await test({ ...RIGHT, clockKHz: "100" });
    assert.deepEqual([answered, clockKHz, clocks()], [true, undefined, [100]]);
  });

  it("tries 50 kHz before any other order, and offers it", async () => {
    playBoard(wiredUpTo(100));
    const { answered, clockKHz, swapped, detail } = await test(RIGHT);
    assert.deepEqual([answered, clockKHz, swapped, clocks()], [true, 50, undefined, [500, 50]]);
    assert.match(detail, /at 50 kHz, but not at 500 kHz/);
  });

  for (const [mostKHz, offered] of [
    [1000, undefined],
    [100, 50],
  ])
    it(`finds swapped wires that carry ${mostKHz} kHz`, async () => {
      playBoard(wiredUpTo(mostKHz));
      const { swapped, pins, clockKHz } = await test(SWAPPED);
      assert.deepEqual([swapped, pins, clockKHz], [true, RIGHT, offered]);
    });

  it("finds a TM1637's two wires swapped, and tries no other pin", async () => {
    playBoard(({ clk }) => clk === 13);
    const { swapped, pins, detail } = await test({ chip: "TM1637", clk: 6, dio: 13 });
    assert.deepEqual([swapped, pins], [true, { stb: null, clk: 13, dio: 6 }]);
    assert.equal(detail, "The wires are swapped: the chip answered with CLK on 13, DIO on 6.");
    const silent = await test({ chip: "TM1637", clk: 20, dio: 21 });
    assert.match(silent.detail, /gives no ACK.*tried 4 kHz.*Nor does it answer with CLK and DIO swapped/);
    assert.ok(tried.every(({ stb }) => stb === undefined));
  });

  it("slows down for the far one of two modules", async () => {
    playBoard(({ clockKHz }, module) => module === 1 || clockKHz <= 100);
    assert.equal((await test({ ...RIGHT, modules: 2, stb: "5, 4" })).clockKHz, 50);
  });

  it("never speeds up, and says what it tried", async () => {
    playBoard(() => false);
    assert.match((await test(RIGHT)).detail, /clockKHz.*tried 50 kHz.*no other order/);
    tried = [];
    const { answered, detail } = await test({ ...RIGHT, clockKHz: 20 });
    assert.deepEqual([answered, clocks()], [false, Array(6).fill(20)]);
    assert.doesNotMatch(detail, /tried/);
  });

  it("lights each module, and never two at once", async () => {
    const lit = new Set();
    playBoard(
      () => true,
      (device) => {
        const { driver } = device;
        // An emulator is not kept lit for the eye.
        Object.defineProperty(device, "emulator", { value: undefined });
        driver.on("sent", () => lit.add(driver.emulators.map((one) => Number(one.lit.length > 0)).join("")));
      },
    );
    await test({ ...RIGHT, modules: 2, stb: "5, 4" });
    lit.delete("00");
    assert.deepEqual([...lit], ["10", "01"]);
  });
});
