/** ioctls, through koffi. */
import { closeSync, openSync } from "node:fs";
import { getSystemErrorName } from "node:util";
import { codeOf } from "./faults";
import { loadKoffi } from "./optional";
import { LAYOUT, UAPI } from "./uapi-layout";

interface Libc {
  readonly ioctl: (fd: number, request: number, argument: Buffer) => number;
  readonly errno: () => number;
}
let libc: Libc | undefined;

function loadLibc(): Libc {
  const koffi = loadKoffi();
  // `unsigned long` follows the word size, as the request does. musl answers to glibc's name too.
  const call = koffi.load("libc.so.6").func("int ioctl(int, unsigned long, void *)") as Libc["ioctl"];
  return { ioctl: call, errno: koffi.errno };
}

export function ioctl(fd: number, request: number, argument: Buffer): void {
  libc ??= loadLibc();
  if (libc.ioctl(fd, request, argument) >= 0) return;
  // koffi gives the live errno, which any work in between, even a `require`, may change.
  const code = getSystemErrorName(-libc.errno());
  throw Object.assign(new Error(`${code}: ioctl failed`), { code });
}

function controllerIoctl(device: string, request: number, argument: Buffer): Buffer {
  const fd = openSync(device, "r+");
  try {
    ioctl(fd, request, argument);
    return argument;
  } finally {
    closeSync(fd);
  }
}

const nameAt = (struct: Buffer, offset: number): string =>
  struct.toString("utf8", offset, offset + UAPI.GPIO_MAX_NAME_SIZE).split("\0")[0]!;

export function chipInfo(device: string): { label: string; lines: number } {
  const { size, label, lines } = LAYOUT.gpiochip_info;
  const info = controllerIoctl(device, UAPI.GPIO_GET_CHIPINFO_IOCTL, Buffer.alloc(size));
  return { label: nameAt(info, label), lines: info.readUInt32LE(lines) };
}

function lineInfo(device: string, line: number): Buffer {
  const { size, offset } = LAYOUT.gpio_v2_line_info;
  const info = Buffer.alloc(size);
  info.writeUInt32LE(line, offset);
  return controllerIoctl(device, UAPI.GPIO_V2_GET_LINEINFO_IOCTL, info);
}

/** Linux before 5.10 answers every version 2 ioctl with EINVAL, even this harmless one. */
export function lacksVersion2(device: string): boolean {
  try {
    lineInfo(device, 0);
    return false;
  } catch (error) {
    return codeOf(error) === "EINVAL";
  }
}

/** Who holds a line, if anybody does and the kernel will tell us. */
export function lineHolder(device: string | undefined, line: number): string | undefined {
  try {
    return (device && nameAt(lineInfo(device, line), LAYOUT.gpio_v2_line_info.consumer)) || undefined;
  } catch {
    return undefined;
  }
}

/** Gives each line of a request its flags, and the outputs their levels: bit n of `levels` is line n. */
export function lineConfig(flags: readonly number[], levels: number): Buffer {
  const { size, num_attrs, attrs } = LAYOUT.gpio_v2_line_config;
  const attribute = LAYOUT.gpio_v2_line_config_attribute;
  const entries = [
    ...flags.map((value, line) => ({ id: UAPI.GPIO_V2_LINE_ATTR_ID_FLAGS, value, mask: 1 << line })),
    { id: UAPI.GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, value: levels, mask: (1 << flags.length) - 1 },
  ];
  const config = Buffer.alloc(size);
  config.writeUInt32LE(entries.length, num_attrs);
  entries.forEach(({ id, value, mask }, index) => {
    const at = attrs + index * attribute.size;
    config.writeUInt32LE(id, at + attribute["attr.id"]);
    config.writeUInt32LE(value, at + attribute["attr.values"]);
    config.writeUInt32LE(mask, at + attribute.mask);
  });
  return config;
}

export function lineValues(mask: number, levels: number): Buffer {
  const layout = LAYOUT.gpio_v2_line_values;
  const values = Buffer.alloc(layout.size);
  values.writeUInt32LE(levels, layout.bits);
  values.writeUInt32LE(mask, layout.mask);
  return values;
}

/** Returns the descriptor that holds the lines. */
export function requestLines(device: string, lines: readonly number[], config: Buffer): number {
  const layout = LAYOUT.gpio_v2_line_request;
  const request = Buffer.alloc(layout.size);
  lines.forEach((line, index) => request.writeUInt32LE(line, layout.offsets + 4 * index));
  request.write("led1628", layout.consumer);
  config.copy(request, layout.config);
  request.writeUInt32LE(lines.length, layout.num_lines);
  return controllerIoctl(device, UAPI.GPIO_V2_GET_LINE_IOCTL, request).readInt32LE(layout.fd);
}
