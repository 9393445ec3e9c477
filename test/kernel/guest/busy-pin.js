const fs = require("node:fs");
const { UAPI } = require("../../../dist/src/gpio/uapi-layout");
const { lineConfig, requestLines } = require("../../../dist/src/gpio/uapi");

/** Holds a pin as another program would. Returns the function that frees it. */
function makeBusy(pin) {
  const holder = requestLines("/dev/gpiochip0", [pin], lineConfig([UAPI.GPIO_V2_LINE_FLAG_INPUT], 0));
  return () => fs.closeSync(holder);
}

module.exports = { makeBusy };
