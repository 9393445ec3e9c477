/* SPDX-License-Identifier: MIT */
/*
 * SPI0 with a Pi 5's limits: no LSB-first, no three-wire mode, and SCLK low until the first chip select falls.
 * Each chip select is a chip's STB. MOSI reaches DIO through a resistor, and MISO is on DIO.
 */
#include <linux/spi/spi.h>

static struct spi_controller *controller;
static bool resistor = true, miso_wire = true;
static bool sclk_idles_high, frame_spoilt;
static unsigned int messages;
/* Within a frame, only bits and the delays asked for move this on, so a slow CPU cannot hide a missing delay. */
static u64 wire_ns;

static struct chip1628 *chip_of(struct spi_device *device)
{
	return &chips[spi_get_chipselect(device, 0)];
}

static bool dio_with(bool mosi)
{
	return !a_chip_pulls_low() && (resistor ? mosi : external_pull_up);
}

/* Returns MISO, which the Pi pulls down. */
static bool clock_bit(bool mosi, u64 half_ns)
{
	u64 fell_at = wire_ns;
	bool dio;

	wire_ns += 2 * half_ns;
	for_each_chip(c)
		if (c->phase != DESELECTED)
			clk_fell(c, fell_at);
	dio = dio_with(mosi);
	for_each_chip(c)
		if (c->phase != DESELECTED)
			clk_rose(c, dio, fell_at, fell_at + half_ns);
	return miso_wire && dio;
}

static void sim_set_cs(struct spi_device *device, bool high)
{
	struct chip1628 *c = chip_of(device);

	guard(spinlock)(&lock);
	if (high) {
		/* The host cannot help the bit left over in that frame, so it is no breach. */
		if (frame_spoilt)
			c->bits = 0;
		frame_spoilt = false;
		if (c->phase != DESELECTED)
			stb_moved(c, true, wire_ns);
		return;
	}
	wire_ns = ktime_get_ns();
	if (!c->unplugged)
		stb_moved(c, false, wire_ns);
	if (!sclk_idles_high && (device->mode & SPI_CPOL)) {
		/* SCLK goes to its idle level only now, and the chip takes that edge for a bit. */
		sclk_idles_high = frame_spoilt = true;
		if (!c->unplugged)
			clk_rose(c, false, 0, wire_ns);
		wire_ns += 1000;
	}
}

static int sim_prepare_message(struct spi_controller *unused, struct spi_message *message)
{
	messages++;
	return 0;
}

static int sim_transfer(struct spi_controller *unused, struct spi_device *device, struct spi_transfer *transfer)
{
	u64 half_ns = NSEC_PER_SEC / 2 / transfer->speed_hz;
	u64 ends_at = ktime_get_ns() + 16 * half_ns * transfer->len;
	const u8 *out = transfer->tx_buf;
	u8 *in = transfer->rx_buf;

	scoped_guard(spinlock, &lock) {
		if (call_fails())
			return -EIO;
		if ((device->mode & SPI_MODE_X_MASK) != SPI_MODE_3)
			breach(chip_of(device), "not SPI mode 3");
		for (unsigned int index = 0; index < transfer->len; index++) {
			u8 sent = out ? out[index] : 0, got = 0;

			for (int bit = 7; bit >= 0; bit--)
				got |= clock_bit(sent >> bit & 1, half_ns) << bit;
			if (in)
				in[index] = got;
		}
		/* The SPI core itself waits this out. */
		wire_ns += spi_delay_to_ns(&transfer->delay, transfer);
	}
	/* Spun, so that time on the wire is charged as CPU time too. */
	while (ktime_get_ns() < ends_at)
		;
	return 0;
}

static int add_spi_controller(struct device *parent)
{
	struct spi_board_info board = { .modalias = "dh2228fv", .max_speed_hz = 125000000 };
	int error;

	controller = spi_alloc_host(parent, 0);
	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = chip_count;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->set_cs = sim_set_cs;
	controller->prepare_message = sim_prepare_message;
	controller->transfer_one = sim_transfer;
	error = spi_register_controller(controller);
	for (; !error && board.chip_select < chip_count; board.chip_select++)
		if (!spi_new_device(controller, &board))
			error = -ENODEV;
	return error;
}
