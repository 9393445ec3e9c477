const assert = require("node:assert/strict");
const fs = require("node:fs");
const koffi = require("koffi");

// From linux/gpio.h: an ioctl, a flag, and the offsets in struct gpio_v2_line_request.
const GPIO_V2_GET_LINE_IOCTL = 0xc250b407;
const GPIO_V2_LINE_FLAG_INPUT = 4;
const REQUEST = { size: 592, line: 0, consumer: 256, flags: 288, lineCount: 560, fd: 588 };

const ioctl = koffi.load("libc.so.6").func("int ioctl(int fd, unsigned long request, void *argument)");

/** Holds a pin as another program would. Returns the function that frees it. */
function makeBusy(pin) {
  const request = Buffer.alloc(REQUEST.size);
  request.writeUInt32LE(pin, REQUEST.line);
  request.write("another", REQUEST.consumer);
  request.writeUInt32LE(GPIO_V2_LINE_FLAG_INPUT, REQUEST.flags);
  request.writeUInt32LE(1, REQUEST.lineCount);
  const controller = fs.openSync("/dev/gpiochip0", "r+");
  const status = ioctl(controller, GPIO_V2_GET_LINE_IOCTL, request);
  fs.closeSync(controller);
  assert.equal(status, 0, `GPIO ${pin} could not be held`);
  return () => fs.closeSync(request.readInt32LE(REQUEST.fd));
}

module.exports = { makeBusy };
