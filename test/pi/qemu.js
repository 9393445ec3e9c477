// Boots a board, and records what its processor writes to the GPIO block and the console. The guest has no network.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const { createInterface } = require("node:readline");

const LONGEST_RUN_MS = 15 * 60_000;
const WRITE = /addr 0x(\w+) value 0x(\w+) size \d+ name '(bcm2835_gpio|pl011)'/;
const UART_DR = 0;

/** Resolves to `{ register, value }` for each GPIO write and `{ line }` for each console line, in order. */
async function boot(board, { kernel, deviceTree }, initramfs) {
  // One core, because with all four the 32-bit kernel hangs as it boots.
  // One thread, because otherwise each of the three parked cores spins on a core of the host.
  // prettier-ignore
  const qemu = spawn(board.qemu, [
    "-M", board.machine, "-accel", "tcg,thread=single", "-nic", "none", "-display", "none", "-monitor", "none", "-serial", "null",
    "-no-reboot", "-kernel", kernel, "-dtb", deviceTree, "-initrd", initramfs,
    "-append", "console=ttyAMA0 maxcpus=1 loglevel=4 printk.devkmsg=on panic=-1",
    "-trace", "memory_region_ops_write",
  ], { stdio: ["ignore", "inherit", "pipe"], timeout: LONGEST_RUN_MS });
  const trace = [];
  let line = "";
  createInterface({ input: qemu.stderr }).on("line", (text) => {
    if (!text.includes("memory_region_ops_write")) trace.push({ line: text });
    const [, address, data, device] = WRITE.exec(text) ?? [];
    const [register, value] = [parseInt(address, 16) & 0xfff, parseInt(data, 16)];
    if (device === "bcm2835_gpio") trace.push({ register, value });
    if (device !== "pl011" || register !== UART_DR) return;
    line += String.fromCharCode(value & 0xff);
    if (!line.endsWith("\n")) return;
    trace.push({ line: line.trim() });
    // Without its modules the kernel cannot power the board off.
    if (/guest finished|Kernel panic/.test(line)) qemu.kill();
    line = "";
  });
  await once(qemu, "close");
  return trace;
}

module.exports = { boot };
