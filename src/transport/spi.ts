import { ADDRESS, type Frame, isKeyRead, LONGEST_WAIT_NS } from "../chip/commands";
import { GpioError } from "../gpio/pins";
import { messageOf } from "../input";
import { message } from "../message";
import { Spidev } from "./spidev";
import type { Exchange, KeyRead, Transport } from "./transport";

/** Each byte with its bits reversed: the chip wants the lowest first, and a Pi's SPI sends only the highest first. */
const REVERSED = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) REVERSED[byte] = (REVERSED[byte >> 1]! >> 1) | ((byte & 1) << 7);

/** Serves both tWAIT and tCLK-STB. */
const WAIT_US = LONGEST_WAIT_NS / 1000;

// A Pi 5 may raise the clock to its idle level only after the first select, which the chip counts as a bit.
// This byte is a bare address command, and is still one when shifted.
const HARMLESS: Frame = [ADDRESS | 0x20];

/** Frames through hardware SPI: CE is STB, SCLK is CLK, MISO is DIO, and MOSI reaches DIO through 1 kΩ. */
export class Spi implements Transport {
  readonly port: Spidev;
  private prepared?: readonly Frame[];

  constructor(path: string, name: string, clockKHz: number) {
    this.port = new Spidev(path, name, clockKHz * 1000);
  }

  open(): void {
    this.port.open();
    this.send([HARMLESS], { bytes: 0, wantedBits: 0 });
  }

  send(frames: readonly Frame[], { bytes }: KeyRead): Exchange[] {
    const spidev = this.port;
    // An idle panel sends the same poll again and again.
    if (frames !== this.prepared) this.prepare(frames, bytes);
    try {
      spidev.send();
    } catch (error) {
      const remedy = `Check that SPI is still enabled, and that no other program uses ${spidev.path} (${messageOf(error)}).`;
      throw new GpioError("hardware", message("health.spiFailed"), remedy);
    }

    let at = 0;
    return frames.map((frame) => {
      const echo = spidev.received[at]!;
      const read: number[] = [];
      at += frame.length;
      if (isKeyRead(frame[0]!)) while (read.length < bytes) read.push(REVERSED[spidev.received[at++]!]!);
      // SPI cannot read with STB high, but no chip drives DIO while it takes a command either.
      // MISO then hears the command's own ones, unless DIO is stuck low or a wire is missing.
      return { read, pulledUp: echo !== 0 };
    });
  }

  close(): void {
    this.port.close();
  }

  private prepare(frames: readonly Frame[], keyBytes: number): void {
    const spidev = this.port;
    let end = 0;
    spidev.clear();
    for (const frame of frames) {
      const reads = isKeyRead(frame[0]!) ? keyBytes : 0;
      spidev.add(end, frame.length, WAIT_US, !reads);
      for (const byte of frame) spidev.sent[end++] = REVERSED[byte]!;
      if (reads) spidev.add(end, reads, WAIT_US, true);
      // Sending ones makes the resistor DIO's pull-up.
      for (let index = 0; index < reads; index++) spidev.sent[end++] = 0xff;
    }
    this.prepared = frames;
  }
}
