import type { Frame } from "../chip/frame";
import { LONGEST_WAIT_NS } from "../chip/timing";
import type { Family } from "../family/family";
import { GpioError } from "../gpio/pins";
import { messageOf } from "../input";
import { message } from "../message";
import { Spidev } from "./spidev";
import type { Exchange, Transport } from "./transport";

/** Each byte with its bits reversed: the chip wants the lowest first, and a Pi's SPI sends only the highest first. */
const REVERSED = new Uint8Array(256);
for (let byte = 1; byte < 256; byte++) REVERSED[byte] = (REVERSED[byte >> 1]! >> 1) | ((byte & 1) << 7);

/** Serves both tWAIT and tCLK-STB. */
const WAIT_US = LONGEST_WAIT_NS / 1000;

/** Frames through hardware SPI: CE is STB, SCLK is CLK, MISO is DIO, and MOSI reaches DIO through 1 kΩ. */
export class Spi implements Transport {
  readonly port: Spidev;
  private prepared?: readonly Frame[];

  constructor(
    path: string,
    name: string,
    private readonly family: Family,
    clockKHz: number,
  ) {
    this.port = new Spidev(path, name, clockKHz * 1000);
  }

  open(): void {
    this.port.open();
    // A Pi 5 may raise the clock to its idle level only after the first select, which the chip counts as a bit.
    this.send([this.family.harmlessFrame]);
  }

  send(frames: readonly Frame[]): Exchange[] {
    const spidev = this.port;
    // An idle panel sends the same poll again and again.
    if (frames !== this.prepared) this.prepare(frames);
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
      const end = at + frame.length + this.family.answerLength(frame);
      for (let index = at + frame.length; index < end; index++) read.push(REVERSED[spidev.received[index]!]!);
      at = end;
      // SPI cannot read with STB high, but no chip drives DIO while it takes a command either.
      // MISO then hears the command's own ones, unless DIO is stuck low or a wire is missing.
      return { read, pulledUp: echo !== 0 };
    });
  }

  close(): void {
    this.port.close();
  }

  private prepare(frames: readonly Frame[]): void {
    const spidev = this.port;
    let end = 0;
    spidev.clear();
    for (const frame of frames) {
      const reads = this.family.answerLength(frame);
      spidev.add(end, frame.length, WAIT_US, !reads);
      spidev.sent.set(
        frame.map((byte) => REVERSED[byte]!),
        end,
      );
      end += frame.length;
      if (reads) spidev.add(end, reads, WAIT_US, true);
      // Sending ones makes the resistor DIO's pull-up.
      spidev.sent.fill(0xff, end, end + reads);
      end += reads;
    }
    this.prepared = frames;
  }
}
