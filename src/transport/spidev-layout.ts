/** The struct and ioctls of linux/spi/spidev.h. Its pointers are 64 bits wide on every processor. */

export const SPI_LAYOUT = {
  spi_ioc_transfer: {
    size: 32,
    tx_buf: 0,
    rx_buf: 8,
    len: 16,
    speed_hz: 20,
    delay_usecs: 24,
    bits_per_word: 26,
    cs_change: 27,
  },
} as const;

const WRITE = 1;
const request = (number: number, size: number): number => (WRITE << 30) | (size << 16) | (0x6b << 8) | number;

export const messageRequest = (transfers: number): number =>
  request(0, transfers * SPI_LAYOUT.spi_ioc_transfer.size);

export const SPI_UAPI = {
  SPI_MODE_3: 3,
  SPI_IOC_WR_MODE: request(1, 1),
  "SPI_IOC_MESSAGE(3)": messageRequest(3),
} as const;
