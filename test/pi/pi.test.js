const assert = require("node:assert/strict");
const path = require("node:path");
const { scratchFolder } = require("../../scripts/node-red");
const { aptInstall } = require("../kernel/qemu");
const { BOARDS } = require("./boards");
const { download, run } = require("./downloads");
const { buildInitramfs } = require("./initramfs");
const { PANEL, PINS } = require("./panels");
const { boot } = require("./qemu");
const { replay } = require("./replay");

// From the datasheet: GRIDn is the word at address 2(n-1), and SEGn its bit n-1. The panel has a-g and dp on SEG1-8.
const RAM = {
  123456: "06 00 5b 00 4f 00 66 00 6d 00 7d 00 00 00",
  "123.450": "06 00 5b 00 cf 00 66 00 6d 00 3f 00 00 00",
  987654: "6f 00 7f 00 07 00 7d 00 6d 00 66 00 00 00",
};
const hex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
const shown = ({ chip }) => ({ ram: hex(chip.ram), grids: chip.grids, on: chip.on, level: chip.level });

describe("on an emulated Pi", function () {
  this.timeout(30 * 60_000);
  let work, tarball;
  before(() => {
    aptInstall([
      "qemu-system-arm",
      "busybox-static",
      "xz-utils",
      ...BOARDS.map(({ triplet }) => `g++-${triplet}`),
    ]);
    work = scratchFolder();
    const root = path.join(__dirname, "..", "..");
    tarball = path.join(work, run(root, "npm", "pack", "--silent", "--pack-destination", work).trim());
  });

  for (const board of BOARDS) {
    describe(board.name, () => {
      let trace;
      before(async () => {
        const files = download(board);
        trace = await boot(board, files, buildInitramfs(board, files, tarball, work));
      });

      for (const [backend, pins] of Object.entries(PINS)) {
        describe(`through ${backend}`, () => {
          let steps, touched, violations;
          before(() => {
            const log = trace.flatMap(({ line }) => line ?? []).join("\n");
            assert.ok(log.includes(`${backend} exit status: 0`), `The guest's program failed:\n${log}`);
            ({ steps, touched, violations } = replay(trace, backend, PANEL.chip, pins));
            assert.ok(steps.verified, `The guest's program stopped early:\n${log}`);
          });

          it("runs as ARM code", () => {
            assert.deepEqual([steps.start.machine, steps.start.arch], [board.uname, board.cpu]);
          });

          it("sets the mode, fills the RAM and turns the display on", () => {
            assert.deepEqual(shown(steps.written), { ram: RAM[123456], grids: 6, on: true, level: 3 });
            assert.equal(steps.written.health.state, "ok");
          });

          it("changes digits and brightness", () => {
            assert.deepEqual(shown(steps.changed), { ram: RAM["123.450"], grids: 6, on: true, level: 2 });
          });

          it("finds by polling that no chip answers, hears no keys, and still writes", () => {
            assert.equal(steps.polled.health.state, "unplugged");
            assert.equal(steps.polled.events, 0);
            assert.deepEqual(shown(steps["written while polling"]), {
              ram: RAM[987654],
              grids: 6,
              on: true,
              level: 2,
            });
          });

          it("finds the same with verify, and still writes", () => {
            assert.equal(steps.verified.health.state, "unplugged");
            assert.deepEqual(shown(steps.verified), { ram: RAM[123456], grids: 6, on: true, level: 3 });
          });

          it("turns on DIO's pull-up, and changes no other pull", () => {
            assert.deepEqual(steps.written.pulls, { [pins.dio]: "up" });
            assert.deepEqual(steps.verified.pulls, { [pins.dio]: "up" });
          });

          it("darkens the panel and lets go of DIO on closing", () => {
            assert.equal(steps["written while polling"].chip.on, true);
            assert.deepEqual([steps.closed.chip.on, steps.closed.dio], [false, "z"]);
          });

          it("touches its three pins and no other", () => {
            assert.deepEqual(new Set(touched), new Set(Object.values(pins)));
          });

          it("keeps to the protocol", () => assert.deepEqual(violations, []));
        });
      }
    });
  }
});
