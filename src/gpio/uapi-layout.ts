/**
 * Sizes, offsets and flags of the GPIO character device's structs (uAPI v2, linux/gpio.h).
 * The kernel aligns each 64-bit field itself, so they are the same on 32-bit ARM; raw offsets keep it so,
 * where an FFI's own idea of alignment might not.
 */

export const LAYOUT = {
  gpiochip_info: { size: 68, name: 0, label: 32, lines: 64 },
  gpio_v2_line_info: { size: 256, consumer: 32, offset: 64 },
  gpio_v2_line_request: { size: 592, offsets: 0, consumer: 256, config: 288, num_lines: 560, fd: 588 },
  gpio_v2_line_config: { size: 272, flags: 0, num_attrs: 8, attrs: 32 },
  gpio_v2_line_config_attribute: { size: 24, "attr.id": 0, "attr.values": 8, mask: 16 },
  gpio_v2_line_values: { size: 16, bits: 0, mask: 8 },
} as const;

const READ = 2;
const READ_WRITE = 3;
const request = (direction: number, number: number, { size }: { size: number }): number =>
  ((direction << 30) | (size << 16) | (0xb4 << 8) | number) >>> 0;

export const UAPI = {
  GPIO_MAX_NAME_SIZE: 32,
  GPIO_GET_CHIPINFO_IOCTL: request(READ, 0x01, LAYOUT.gpiochip_info),
  GPIO_V2_GET_LINEINFO_IOCTL: request(READ_WRITE, 0x05, LAYOUT.gpio_v2_line_info),
  GPIO_V2_GET_LINE_IOCTL: request(READ_WRITE, 0x07, LAYOUT.gpio_v2_line_request),
  GPIO_V2_LINE_SET_CONFIG_IOCTL: request(READ_WRITE, 0x0d, LAYOUT.gpio_v2_line_config),
  GPIO_V2_LINE_GET_VALUES_IOCTL: request(READ_WRITE, 0x0e, LAYOUT.gpio_v2_line_values),
  GPIO_V2_LINE_SET_VALUES_IOCTL: request(READ_WRITE, 0x0f, LAYOUT.gpio_v2_line_values),
  GPIO_V2_LINE_FLAG_INPUT: 1 << 2,
  GPIO_V2_LINE_FLAG_OUTPUT: 1 << 3,
  GPIO_V2_LINE_FLAG_BIAS_PULL_UP: 1 << 8,
  GPIO_V2_LINE_ATTR_ID_FLAGS: 1,
  GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES: 2,
} as const;
