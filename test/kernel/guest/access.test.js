const assert = require("node:assert/strict");
const { execFileSync, fork } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const { linkedUserFolder, scratchFolder } = require("../../../scripts/node-red");
const { eventually, sleep } = require("../../support/eventually");
const { useRig } = require("./rig");
const sim = require("./sim");

const SYSFS = "/sys/class/gpio";
const allow = (mode, ...files) => files.forEach((file) => fs.chmodSync(file, mode));
/** In the reverse of the driver's order, so that a retry in between is denied the same file as before. */
const grantPins = () =>
  [22, 27, 17].forEach((pin) =>
    allow(0o666, ...["active_low", "direction", "value"].map((file) => `${SYSFS}/gpio${512 + pin}/${file}`)),
  );

describe("as an ordinary user", () => {
  const rig = useRig(() => {
    const userDir = linkedUserFolder();
    allow(0o777, userDir);
    return { userDir, uid: 1000 };
  });
  afterEach(() => allow(0o200, `${SYSFS}/export`, `${SYSFS}/unexport`));

  it("waits for udev without complaining", async () => {
    allow(0o666, `${SYSFS}/export`, `${SYSFS}/unexport`);
    const settings = JSON.stringify({ ...sim.PINS[0], refreshMs: 0 });
    const user = fork(require.resolve("./stepped-device"), [settings], { uid: 1000, gid: 1000 });
    const exited = once(user, "exit");
    async function statesAfter(ms) {
      user.send(ms);
      return (await Promise.race([once(user, "message"), exited]))[0];
    }
    try {
      // udev takes up to a second.
      assert.deepEqual(await statesAfter(1000), ["waiting"]);
      assert.deepEqual(sim.state().requested, [17, 22, 27]);
      grantPins();
      assert.deepEqual(await statesAfter(1000), ["waiting", "ok"]);
      await rig.showing("06 5b 4f 66");
    } finally {
      if (user.connected) user.disconnect();
      await exited;
    }
  });

  it("names the gpio group when udev never comes, and recovers if it does", async () => {
    allow(0o666, `${SYSFS}/export`, `${SYSFS}/unexport`);
    await rig.deploy();
    await rig.server.send("write", 1234);
    await rig.status("red", "No permission");
    await sleep(2000);
    grantPins();
    await rig.showing("06 5b 4f 66");
    rig.complainedOnce(/gpio group/);
  });

  it("is red, not an emulator, when all access is denied", async () => {
    await rig.deploy();
    await rig.status("red", "No permission");
    assert.match(rig.complaints().join(), /gpio group/);
    allow(0o666, "/dev/gpiochip0");
    await rig.shows1234();
  });

  it("names the spi group when hardware SPI is denied, and recovers", async () => {
    sim.load(sim.WITH_SPI);
    await rig.deploy(sim.SPI[0]);
    await rig.status("red", "No permission for SPI");
    assert.match(rig.complaints().join(), /spi group/);
    allow(0o666, "/dev/spidev0.0");
    await rig.shows1234();
  });

  for (const [how, hide] of [
    ["read-only", ["-o", "remount,ro", "/sys"]],
    ["missing", ["-t", "tmpfs", "none", SYSFS]],
  ]) {
    it(`takes chardev when sysfs is ${how}, as in Docker`, async () => {
      allow(0o666, "/dev/gpiochip0");
      sim.busybox("mount", ...hide);
      try {
        await rig.deploy();
        await rig.shows1234();
        const { backend, reason } = await rig.server.device("panel");
        assert.deepEqual([backend, reason], ["chardev", "sysfs GPIO is missing or read-only"]);
      } finally {
        if (how === "missing") sim.busybox("umount", SYSFS);
        else sim.busybox("mount", "-o", "remount,rw", "/sys");
      }
    });
  }

  it("asks for --device when the container has no GPIO device", async () => {
    fs.renameSync("/dev/gpiochip0", "/dev/hidden");
    sim.busybox("mount", "-o", "remount,ro", "/sys");
    try {
      await rig.deploy();
      await eventually(() => assert.match(rig.complaints().join(), /--device \/dev\/gpiochip0/));
    } finally {
      fs.renameSync("/dev/hidden", "/dev/gpiochip0");
      sim.busybox("mount", "-o", "remount,rw", "/sys");
    }
  });
});

describe("without the optional packages", () => {
  function startWith(packages) {
    sim.load();
    const folder = scratchFolder();
    fs.cpSync("dist", folder, { recursive: true });
    fs.mkdirSync(`${folder}/node_modules`);
    for (const name of packages)
      fs.symlinkSync(`${process.cwd()}/node_modules/${name}`, `${folder}/node_modules/${name}`);
    const program = `const device = new (require("./src").Device)(${JSON.stringify({ ...sim.PINS[0], onStop: "keep" })});
      device.write(1234); console.log(JSON.stringify({ ...device.health, backend: device.port.backend })); device.close();`;
    return JSON.parse(execFileSync(process.execPath, ["-e", program], { cwd: folder }));
  }

  it("takes chardev when onoff cannot load", () => {
    assert.equal(startWith(["koffi"]).backend, "chardev");
    assert.equal(sim.digits(), "06 5b 4f 66");
  });

  it("asks for npm rebuild when neither can", () => {
    const { state, detail } = startWith([]);
    assert.equal(state, "fault");
    assert.match(detail, /koffi cannot load.*npm rebuild.*onoff cannot load/);
  });
});
