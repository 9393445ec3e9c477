const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { Device } = require("../../src");
const { claimPins, releasePins } = require("../../src/gpio/claims");
const { findController } = require("../../src/gpio/controllers");
const { warningFor } = require("../../src/gpio/header-buses");
const { guardQueuedWrites } = require("../../src/gpio/queued-writes");
const { PIN_SETTING } = require("../../src/gpio/pin-names");
const { scratchFolder } = require("../../scripts/node-red");

describe("pins and controllers", () => {
  let root;
  beforeEach(() => (root = fs.realpathSync(scratchFolder())));
  function put(file, content) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), `${content}\n`);
  }
  function addController(label, base, index) {
    for (const [file, content] of Object.entries({
      label,
      base,
      ngpio: 54,
      [`device/gpiochip${index}/dev`]: "",
    })) {
      put(`sys/class/gpio/gpiochip${base}/${file}`, content);
    }
  }

  for (const [label, base] of [
    ["pinctrl-bcm2835", 0],
    ["pinctrl-bcm2711", 512],
    ["pinctrl-rp1", 399],
    ["pinctrl-rp1", 571],
  ]) {
    it(`finds ${label} at ${base} by its label`, () => {
      addController("gpio-brcmstb@107d508500", base === 512 ? 100 : 512, 10);
      addController(label, base, 4);
      assert.deepEqual(findController("", root), {
        label,
        base,
        lines: 54,
        device: path.join(root, "dev/gpiochip4"),
      });
    });
  }

  it("finds another board's controller only by name", () => {
    addController("1c20800.pinctrl", 32, 1);
    assert.equal(findController("", root), undefined);
    for (const name of ["1c20800.pinctrl", "gpiochip1", "/dev/gpiochip1", "gpiochip32"])
      assert.equal(findController(name, root).base, 32);
    assert.throws(
      () => findController("gpiochip2", root),
      /None is called "gpiochip2"; this machine has: 1c20800.pinctrl/,
    );
  });

  it("calls it a fault when a Pi shows no controller, as in Docker", () => {
    put("proc/cpuinfo", "Model\t: Raspberry Pi 4 Model B");
    assert.throws(() => findController("", root), /--device/);
  });

  it("warns of a pin whose bus is enabled, and of no other", () => {
    const warning = (label, dio) => warningFor({ label }, { stb: 5, clk: 13, dio }, root);
    assert.equal(warning("pinctrl-bcm2711", 2), undefined);
    for (const file of ["i2c-1", "spidev0.0", "serial0"]) put(`dev/${file}`, "");
    assert.deepEqual(
      [2, 9, 14, 6].map((pin) => /belongs to (.*?),/.exec(warning("pinctrl-bcm2711", pin))?.[1]),
      ["I²C", "SPI", "the serial port", undefined],
    );
    assert.deepEqual([warning("pinctrl-rp1", 14), warning("300b000.pinctrl", 2)], [undefined, undefined]);
  });

  it("wakes a Pi 5's link before each frame, and on an old kernel before each wait too", () => {
    const callsOn = (kernel) => {
      const calls = [];
      const note = (name) => () => calls.push(name);
      const { select, pause } = guardQueuedWrites(
        { select: { setStb: note("stb") }, data: { readDio: note("read") }, pause: note("wait") },
        kernel,
      );
      select.setStb(0);
      pause(500, 0);
      select.setStb(1);
      return calls.join(" ");
    };
    assert.deepEqual(["6.12.47+rpt-rpi-2712", "6.6.31+rpt-rpi-2712"].map(callsOn), [
      "read stb wait stb",
      "read stb read wait stb",
    ]);
  });

  it("reads pins as users write them", () => {
    assert.deepEqual(
      [17, "17", "GPIO17", "bcm 17", " gpio_17 ", 0].map((pin) => PIN_SETTING.parse(pin, "stb")),
      [17, 17, 17, 17, 17, 0],
    );
  });

  // prettier-ignore
  for (const [options, cause] of [
    [{ stb: "pin 11", clk: 2, dio: 3 }, /stb pin must be a BCM number.*"pin 11"/], [{ stb: 1.5 }, /stb pin must be/], [{ stb: 17 }, /No pin is set for clk and dio/],
    [{ stb: 17, clk: "GPIO17", dio: 3 }, /stb and clk are both on pin 17/], [{ stb: 529, clk: 2, dio: 3 }, /529 is not on a Pi's header/],
    [{ backend: "onoff" }, /needs the pins/], [{ backend: "i2c" }, /backend must be one of/], [{ backend: "spi", spidev: "CE0" }, /spidev must be a file such as/], [{ clockKHz: 1001 }, /clockKHz must be/],
  ]) {
    it(`refuses ${JSON.stringify(options)}`, () => assert.throws(() => new Device(options), cause));
  }

  it("lets devices share CLK and DIO, and nothing else", () => {
    const claim = (name, stb, clk, dio, controller = "test") => ({
      name,
      controller,
      pins: { stb, clk, dio },
    });
    const held = [claim("Hall", 1, 2, 3), claim("Kitchen", 4, 2, 3), claim("Shed", 1, 2, 3, "other")];
    held.forEach(claimPins);
    for (const pins of [
      [1, 2, 3],
      [5, 2, 6],
      [5, 3, 2],
      [3, 6, 7],
      [5, 6, 1],
    ])
      assert.throws(() => claimPins(claim("Loft", ...pins)), /"Loft" and .* "Hall"/);
    held.forEach(releasePins);
  });
});
