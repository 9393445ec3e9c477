/* SPDX-License-Identifier: MIT */
/*
 * A 1628 behind three pins, written from the SM1628 and AIP1628 datasheets.
 * It shares no code or structure with the package's emulator, so that the two cannot share a mistake.
 */
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/string.h>

enum phase { DESELECTED, AWAIT_COMMAND, TAKE_DATA, TAKE_NOTHING, TURN_AROUND, GIVE_KEYS };

struct chip1628 {
	bool sunmoon; /* the SM1628's power-on and key-scan rules */
	bool early; /* gives its first key bit straight after the read command */
	bool unplugged;
	bool cut_after_poll; /* loses power when a key read ends, which is never within a refresh */
	u64 switches; /* the 40 bits of a key read, first bit lowest */

	u8 ram[14], pointer, mode, width;
	bool lit, scanning, hold_pointer, read_mode;

	enum phase phase;
	u8 shift, bits;
	u64 outgoing;
	bool pulling_low;

	u64 t_select, t_rise, t_fall;
	u64 shortest_period;
	unsigned int frames, polls, flashes, breaches;
	const char *breach;
};

static void breach(struct chip1628 *c, const char *what)
{
	c->breaches++;
	c->breach = what;
}

static void at_least(struct chip1628 *c, u64 took, u64 ns, const char *what)
{
	if (took < ns)
		breach(c, what);
}

static void power_on(struct chip1628 *c)
{
	memset(c->ram, 0xa5, sizeof(c->ram));
	c->pointer = c->width = 0;
	c->lit = c->hold_pointer = c->read_mode = c->pulling_low = false;
	c->mode = c->sunmoon ? 0 : 3;
	c->scanning = !c->sunmoon;
	c->phase = DESELECTED;
}

static enum phase obey(struct chip1628 *c, u8 command)
{
	if (command >= 0xc0) {
		c->pointer = command % 16;
		return TAKE_DATA;
	}
	if (command >= 0x80) {
		/* Counts each time that LEDs come on, so that a test can see a flash too short to poll for. */
		if (!c->lit && (command & 8) && memchr_inv(c->ram, 0, sizeof(c->ram)))
			c->flashes++;
		c->lit = command & 8;
		c->width = command % 8;
		if (c->lit)
			c->scanning = true;
	} else if (command >= 0x40) {
		if (command & 8)
			breach(c, "test mode");
		c->hold_pointer = command & 4;
		c->read_mode = command & 2;
		if (c->read_mode)
			return TURN_AROUND;
	} else if (command % 4 != c->mode) {
		c->mode = command % 4;
		c->lit = false;
		if (c->sunmoon)
			c->scanning = false;
	}
	return TAKE_NOTHING;
}

static u64 key_bits(struct chip1628 *c)
{
	/* The SM1628 leaves bits 6 and 7 undefined; here they are set. */
	return (c->scanning ? c->switches : 0) | (c->sunmoon ? 0xc0c0c0c0c0ULL : 0);
}

static void take_byte(struct chip1628 *c, u8 byte)
{
	if (c->phase == AWAIT_COMMAND)
		c->phase = obey(c, byte);
	else if (c->phase == TAKE_NOTHING)
		breach(c, "data after a command that takes none");
	else if (c->read_mode)
		breach(c, "write in read mode");
	else if (c->pointer >= sizeof(c->ram))
		breach(c, "data past 0D");
	else
		c->ram[c->hold_pointer ? c->pointer : c->pointer++] = byte;
}

static void stb_moved(struct chip1628 *c, bool high, u64 now)
{
	if (!high) {
		at_least(c, now - c->t_select, 1000, "PWSTB");
		c->phase = AWAIT_COMMAND;
		c->bits = 0;
		c->frames++;
	} else if (c->phase != DESELECTED) {
		at_least(c, now - c->t_rise, 1000, "tCLK-STB");
		if (c->bits)
			breach(c, "byte cut off");
		if (c->phase == GIVE_KEYS && c->cut_after_poll) {
			c->cut_after_poll = false;
			power_on(c);
		}
		c->phase = DESELECTED;
		c->pulling_low = false;
	}
	c->t_select = now;
}

static void clk_fell(struct chip1628 *c, u64 now)
{
	at_least(c, now - c->t_rise, 400, "PWCLK high");
	c->t_fall = now;
	if (c->phase == TURN_AROUND) {
		at_least(c, now - c->t_rise, 1000, "tWAIT");
		c->phase = GIVE_KEYS;
		c->polls++;
		c->outgoing = key_bits(c);
	}
	if (c->phase == GIVE_KEYS) {
		c->pulling_low = !(c->outgoing & 1);
		c->outgoing >>= 1;
	}
}

static void clk_rose(struct chip1628 *c, bool dio, u64 dio_moved_at, u64 now)
{
	at_least(c, now - c->t_fall, 400, "PWCLK low");
	at_least(c, now - c->t_rise, 1000, "clock over 1 MHz");
	c->shortest_period = min(c->shortest_period, now - c->t_rise);
	c->t_rise = now;
	c->bits = (c->bits + 1) % 8;
	if (c->phase == GIVE_KEYS)
		return;
	at_least(c, now - dio_moved_at, 100, "tSETUP");
	c->shift = c->shift / 2 + (dio ? 128 : 0);
	if (!c->bits)
		take_byte(c, c->shift);
	if (c->phase == TURN_AROUND && c->early)
		c->pulling_low = !(key_bits(c) & 1);
}
