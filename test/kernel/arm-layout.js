// Has a compiler for 32-bit ARM check our struct offsets and ioctl numbers against the kernel's own headers.
const { execFileSync } = require("node:child_process");
const { SPI_LAYOUT, SPI_UAPI } = require("../../src/transport/spidev-layout");
const { LAYOUT, UAPI } = require("../../src/gpio/uapi-layout");
const { aptInstall } = require("./qemu");

function checkArmLayout() {
  aptInstall(["gcc-arm-linux-gnueabihf", "libc6-dev-armhf-cross"]);
  const claims = [
    "sizeof(long) == 4",
    ...Object.entries({ ...UAPI, ...SPI_UAPI }).map(([name, value]) => `${name} == ${value}u`),
    ...Object.entries({ ...LAYOUT, ...SPI_LAYOUT }).flatMap(([struct, { size, ...fields }]) => [
      `sizeof(struct ${struct}) == ${size}`,
      ...Object.entries(fields).map(([field, offset]) => `offsetof(struct ${struct}, ${field}) == ${offset}`),
    ]),
  ];
  const source = [
    "#include <stddef.h>",
    "#include <linux/gpio.h>",
    "#include <linux/spi/spidev.h>",
    ...claims.map((claim) => `_Static_assert(${claim}, "${claim}");`),
  ];
  execFileSync("arm-linux-gnueabihf-gcc", ["-fsyntax-only", "-xc", "-"], { input: source.join("\n") });
  console.log(
    `32-bit ARM: ${claims.length} sizes, offsets and constants agree with linux/gpio.h and spidev.h`,
  );
}

module.exports = { checkArmLayout };
