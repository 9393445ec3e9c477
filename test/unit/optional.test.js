const assert = require("node:assert/strict");
const { execFileSync } = require("node:child_process");
const { constants } = require("node:os");
const path = require("node:path");

const gpio = path.join(__dirname, "..", "..", "src", "gpio");

/** In a process of its own, where nothing has loaded koffi yet. */
function tryOn(machine, call) {
  const program = `require("node:os").machine = () => ${JSON.stringify(machine)};
    const Module = require("node:module");
    const { require: original } = Module.prototype;
    let asked = false, fault;
    Module.prototype.require = function (name) {
      asked ||= name === "koffi";
      return original.call(this, name);
    };
    try { ${call}; } catch (error) { fault = error.message; }
    console.log(JSON.stringify({ asked, fault }));`;
  return JSON.parse(execFileSync(process.execPath, ["--require", "tsx/cjs", "-e", program], { cwd: gpio }));
}

describe("koffi", () => {
  const ways = {
    "a direct load": 'require("./optional").loadKoffi()',
    "the check for the character device":
      'require("./chardev").checkChardev({ device: require("node:os").devNull })',
    "asking a controller its name": 'require("./uapi").chipInfo(require("node:os").devNull)',
  };
  for (const [way, call] of Object.entries(ways)) {
    it(`is kept from ARMv6 in ${way}, with onoff as the remedy`, () => {
      const { asked, fault } = tryOn("armv6l", call);
      assert.equal(asked, false);
      assert.match(fault, /needs the onoff back end.*ARMv6/);
    });
  }

  for (const machine of ["armv7l", "armv8l", "aarch64", "x86_64"]) {
    it(`is asked for on ${machine}`, () => assert.equal(tryOn(machine, ways["a direct load"]).asked, true));
  }
});

describe("the character device", () => {
  /** koffi is replaced by a kernel that fails every ioctl with this errno, or none at 0. */
  const faultWith = (errno) =>
    tryOn(
      "x86_64",
      `const koffi = { load: () => ({ func: () => () => -${errno} }), errno: () => ${errno} };
      require.cache[require.resolve("koffi")] = { loaded: true, exports: koffi };
      require("./chardev").checkChardev({ device: require("node:os").devNull })`,
    ).fault;

  it("blames a kernel before 5.10, and no pin, when it knows no version 2 ioctl", () => {
    assert.match(faultWith(constants.errno.EINVAL), /too old.*Linux 5\.10.*onoff/);
    assert.deepEqual([faultWith(0), faultWith(constants.errno.EIO)], [undefined, undefined]);
  });

  it("reads errno before any other work can change it", () => {
    const { fault } = tryOn(
      "x86_64",
      `let errno = 0;
        const ioctl = () => { errno = ${constants.errno.EBUSY}; return -1; };
        const koffi = { load: () => ({ func: () => ioctl }), errno: () => errno };
        require.cache[require.resolve("koffi")] = { loaded: true, get exports() { errno = 0; return koffi; } };
        require("./uapi").chipInfo(require("node:os").devNull)`,
    );
    assert.equal(fault, "EBUSY: ioctl failed");
  });

  it("opens DIO with its pull-up when a reserved pin comes free just after the kernel refused it", () => {
    const { fault } = tryOn(
      "x86_64",
      `const requests = [];
        const ioctl = (fd, request, struct) => {
          if (requests.push(struct.toString("hex")) === 1) return -1;
          struct.writeInt32LE(-1, require("./uapi-layout").LAYOUT.gpio_v2_line_request.fd);
          return 0;
        };
        const koffi = { load: () => ({ func: () => ioctl }), errno: () => ${constants.errno.EINVAL} };
        require.cache[require.resolve("koffi")] = { loaded: true, exports: koffi };
        require("./chardev").CHARDEV.data({ device: require("node:os").devNull }, 27, 22).open();
        if (requests.at(-1) !== requests[0]) throw new Error("It settled for another configuration")`,
    );
    assert.equal(fault, undefined);
  });
});
