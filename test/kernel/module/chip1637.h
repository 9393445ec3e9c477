/* SPDX-License-Identifier: MIT */
/*
 * A TM1637, written from Titan's datasheet V2.4. It sees only the edges that reach its two pins.
 * It shares no code or structure with the package's emulator, so that the two cannot share a mistake.
 */
enum role { NO_FRAME, COMMAND_BYTE, RAM_BYTE, SPARE_BYTE, KEY_BYTE };
enum { NO_KEY = 0xff, ACK_CLOCK = 9 };

struct chip1637 {
	bool unplugged;
	bool acks_keys; /* the datasheet shows an ACK after the key byte, but a host must not rely on it */
	u8 key;

	u8 ram[6], pointer, width;
	bool lit, hold_pointer, read_mode;

	enum role role, next_role;
	u8 shift, clocks;
	bool pulling_low;

	u64 t_rise, t_fall, t_dio;
	unsigned int frames, polls, acks, contentions, breaches;
	const char *breach;
};

static struct chip1637 tm = { .key = NO_KEY };

static void tm_breach_if(bool broken, const char *what)
{
	if (!broken)
		return;
	tm.breaches++;
	tm.breach = what;
}

static void tm_power_on(void)
{
	memset(tm.ram, 0xa5, sizeof(tm.ram));
	tm.pointer = tm.width = 0;
	tm.lit = tm.hold_pointer = tm.read_mode = tm.pulling_low = false;
	tm.role = NO_FRAME;
}

/* Returns the role of the byte that follows. */
static enum role tm_obey(u8 command)
{
	if (command >= 0xc0) {
		tm.pointer = command % 8;
		return RAM_BYTE;
	}
	if (command >= 0x80) {
		tm.lit = command & 8;
		tm.width = command % 8;
	} else if (command >= 0x40) {
		tm_breach_if(command & 8, "test mode");
		tm.hold_pointer = command & 4;
		tm.read_mode = command & 2;
		if (tm.read_mode)
			return KEY_BYTE;
	}
	tm_breach_if(command < 0x40, "a mode command, which it lacks");
	return SPARE_BYTE;
}

static void tm_store(u8 byte)
{
	tm_breach_if(tm.read_mode, "write in read mode");
	tm_breach_if(tm.pointer >= sizeof(tm.ram), "data past C5");
	if (tm.read_mode || tm.pointer >= sizeof(tm.ram))
		return;
	tm.ram[tm.pointer] = byte;
	if (!tm.hold_pointer)
		tm.pointer = (tm.pointer + 1) % sizeof(tm.ram);
}

static void tm_byte_ended(void)
{
	tm_breach_if(tm.role == SPARE_BYTE, "data after a command that takes none");
	tm.next_role = tm.role == RAM_BYTE ? RAM_BYTE : SPARE_BYTE;
	if (tm.role == COMMAND_BYTE)
		tm.next_role = tm_obey(tm.shift);
	else if (tm.role == RAM_BYTE)
		tm_store(tm.shift);
	tm.pulling_low = tm.role != KEY_BYTE || tm.acks_keys;
	tm.acks += tm.pulling_low;
}

static void tm_clk_fell(u64 now)
{
	tm.t_fall = now;
	if (tm.role == NO_FRAME)
		return;
	tm_breach_if(now - tm.t_rise < 400, "PWCLK high");
	if (tm.clocks == 8) {
		tm_byte_ended();
		return;
	}
	if (tm.clocks == ACK_CLOCK) {
		tm.clocks = 0;
		tm.role = tm.next_role;
		tm.shift = tm.key;
		tm.polls += tm.role == KEY_BYTE;
	}
	tm.pulling_low = tm.role == KEY_BYTE && !(tm.shift >> tm.clocks & 1);
}

static void tm_clk_rose(bool dio, u64 now)
{
	u64 period = now - tm.t_rise;

	tm.t_rise = now;
	if (tm.role == NO_FRAME)
		return;
	tm_breach_if(now - tm.t_fall < 400, "PWCLK low");
	tm_breach_if(period < 2000, "clock over 500 kHz");
	tm_breach_if(tm.role == KEY_BYTE && period <= 4000, "key read at 250 kHz or more");
	if (++tm.clocks == ACK_CLOCK || tm.role == KEY_BYTE)
		return;
	tm_breach_if(now - tm.t_dio < 100, "tSETUP");
	tm.shift = tm.shift / 2 + (dio ? 128 : 0);
}

static void tm_dio_moved(bool dio, bool clk, u64 now)
{
	tm.t_dio = now;
	if (!clk)
		return;
	/* A stop needs CLK high, so one clock of a byte that never comes is in order. */
	if (tm.role != NO_FRAME) {
		tm_breach_if(now - tm.t_rise < 100, "tHOLD");
		tm_breach_if(tm.clocks > 1, "byte cut off");
	}
	tm.role = dio ? NO_FRAME : COMMAND_BYTE;
	tm.frames += !dio;
	tm.clocks = 0;
	tm.pulling_low = false;
}
