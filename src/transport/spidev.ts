import { closeSync, openSync, realpathSync } from "node:fs";
import { ignoringErrors } from "../gpio/backend";
import { codeOf, dockerAdvice, isDenied } from "../gpio/faults";
import { loadKoffi } from "../gpio/optional";
import { FIRST_SCAN_MS, GpioError, type Port } from "../gpio/pins";
import { ioctl } from "../gpio/uapi";
import { message } from "../message";
import { messageRequest, SPI_LAYOUT, SPI_UAPI } from "./spidev-layout";

const TRANSFER = SPI_LAYOUT.spi_ioc_transfer;
// The longest message is a start-up's seven frames, or a raw frame of 64 bytes.
const MOST_TRANSFERS = 32;
const MOST_BYTES = 512;

/** The name of the device that has each file open. */
const holders = new Map<string, string>();

function faultOf(error: unknown, path: string): unknown {
  const docker = dockerAdvice(path);
  if (isDenied(error)) {
    const remedy = `Cannot open ${path}. Add Node-RED's user to the spi group (sudo usermod -aG spi <user>) and restart it. ${docker}`;
    return new GpioError("hardware", message("health.spiDenied"), remedy);
  }
  if (codeOf(error) === "ENOENT") {
    const remedy = `There is no ${path}. Turn SPI on in raspi-config, under Interface Options, and reboot. ${docker}`;
    return new GpioError("hardware", message("health.spiOff"), remedy);
  }
  if (!["EINVAL", "ENOTTY", "EISDIR"].includes(codeOf(error) ?? "")) return error;
  const remedy = `${path} is no SPI device that has mode 3, which a Pi's SPI1 lacks. Use /dev/spidev0.0 or /dev/spidev0.1.`;
  return new GpioError("setting", message("health.spiWrong"), remedy);
}

/** A spidev file in mode 3. It gathers transfers, and sends them in one ioctl. */
export class Spidev implements Port<void> {
  readonly backend = "spi";
  readonly reason: string;
  readonly firstScanMs = FIRST_SCAN_MS;
  // Never from Node's pool or V8's heap, as the kernel is given their addresses.
  readonly sent = Buffer.from(new ArrayBuffer(MOST_BYTES));
  readonly received = Buffer.from(new ArrayBuffer(MOST_BYTES));
  private readonly transfers = Buffer.alloc(MOST_TRANSFERS * TRANSFER.size);
  private readonly view = new DataView(this.transfers.buffer, this.transfers.byteOffset);
  private addresses: [sent: number, received: number] = [0, 0];
  private count = 0;
  private file?: string;
  private fd = -1;

  constructor(
    readonly path: string,
    private readonly holder: string,
    private readonly speedHz: number,
  ) {
    this.reason = path;
  }

  open(): void {
    this.close();
    try {
      const file = realpathSync(this.path);
      const other = holders.get(file);
      if (other !== undefined) {
        const remedy = `"${this.holder}" and "${other}" both name it. A second panel goes on /dev/spidev0.1, with its STB on CE1.`;
        throw new GpioError("setting", message("health.fileTwice", { path: this.path }), remedy);
      }
      this.fd = openSync(file, "r+");
      this.file = file;
      holders.set(file, this.holder);
      ioctl(this.fd, SPI_UAPI.SPI_IOC_WR_MODE, Buffer.of(SPI_UAPI.SPI_MODE_3));
    } catch (error) {
      this.close();
      throw faultOf(error, this.path);
    }
    const koffi = loadKoffi();
    this.addresses = [Number(koffi.address(this.sent)), Number(koffi.address(this.received))];
  }

  /** The bytes are those of `sent` from `offset` on. The delay comes before the chip is deselected. */
  add(offset: number, length: number, delayUs: number, deselect: boolean): void {
    const at = this.count++ * TRANSFER.size;
    this.setAddress(at + TRANSFER.tx_buf, this.addresses[0] + offset);
    this.setAddress(at + TRANSFER.rx_buf, this.addresses[1] + offset);
    this.view.setUint32(at + TRANSFER.len, length, true);
    this.view.setUint32(at + TRANSFER.speed_hz, this.speedHz, true);
    this.view.setUint16(at + TRANSFER.delay_usecs, delayUs, true);
    this.transfers[at + TRANSFER.bits_per_word] = 8;
    this.transfers[at + TRANSFER.cs_change] = deselect ? 1 : 0;
  }

  clear(): void {
    this.count = 0;
  }

  /** Sends the transfers added since `clear`. They stay, and can be sent again. */
  send(): void {
    const { count } = this;
    // On the last transfer the flag means the opposite, and would leave STB low.
    this.transfers[(count - 1) * TRANSFER.size + TRANSFER.cs_change] = 0;
    ioctl(this.fd, messageRequest(count), this.transfers);
  }

  /** The kernel itself raises CE after a transfer fails. */
  abandonFrame(): void {}

  close(): void {
    const { fd, file } = this;
    [this.fd, this.file] = [-1, undefined];
    if (file) holders.delete(file);
    if (fd >= 0) ignoringErrors(() => closeSync(fd));
  }

  private setAddress(at: number, address: number): void {
    this.view.setUint32(at, address >>> 0, true);
    this.view.setUint32(at + 4, Math.floor(address / 2 ** 32), true);
  }
}
