/* SPDX-License-Identifier: MIT */
/*
 * The two wires to the TM1637, with the time that an edge takes on them. An edge that is taken back before it
 * arrives never happens. Edges are played to the chip at the next access, in the order of their arrival.
 */
#include "chip1637.h"

enum { TM_CLK = 12, TM_DIO = 13 };
#define TM_LINES (BIT_ULL(TM_CLK) | BIT_ULL(TM_DIO))

/* What holds a wire that nobody drives. With NOTHING, it keeps its last level. */
enum pull { MODULE_RESISTOR, PI_BIAS, NOTHING };

struct wire {
	unsigned int line;
	bool driven, latch;
	bool level, target;
	u64 arrives_at;
};

static struct wire tm_clk = { .line = TM_CLK, .level = true, .target = true };
static struct wire tm_dio = { .line = TM_DIO, .level = true, .target = true };
static enum pull tm_pull;
/* How long an edge takes when a pin makes it, and when a resistor does. */
static u64 driven_edge_ns, pulled_edge_ns = 1000;

static void aim(struct wire *wire, bool chip_pulls_low, u64 now)
{
	bool forced = chip_pulls_low || wire->driven, target = wire->level;
	u64 arrives_at = now + (forced ? driven_edge_ns : pulled_edge_ns);

	if (forced)
		target = !chip_pulls_low && wire->latch;
	else if (tm_pull != NOTHING)
		target = tm_pull == MODULE_RESISTOR || (pulled_up & BIT_ULL(wire->line));
	if (target != wire->target || arrives_at < wire->arrives_at)
		wire->arrives_at = arrives_at;
	wire->target = target;
}

static void aim_wires(u64 now)
{
	bool contention = tm.pulling_low && tm_dio.driven && tm_dio.latch;

	tm.contentions += contention;
	tm_breach_if(contention, "DIO driven high against the chip");
	aim(&tm_clk, false, now);
	aim(&tm_dio, tm.pulling_low, now);
}

static u64 next_edge(struct wire *wire)
{
	return wire->level == wire->target ? U64_MAX : wire->arrives_at;
}

static void play_edges(u64 until)
{
	for (;;) {
		struct wire *wire = next_edge(&tm_clk) <= next_edge(&tm_dio) ? &tm_clk : &tm_dio;
		u64 at = next_edge(wire);

		if (at > until)
			return;
		wire->level = wire->target;
		if (tm.unplugged)
			continue;
		if (wire == &tm_dio)
			tm_dio_moved(tm_dio.level, tm_clk.level, at);
		else if (tm_clk.level)
			tm_clk_rose(tm_dio.level, at);
		else
			tm_clk_fell(at);
		aim_wires(at);
	}
}

static void follow_host(struct wire *wire)
{
	wire->driven = outputs & BIT_ULL(wire->line);
	wire->latch = latches & BIT_ULL(wire->line);
}

/* Call this after anything has changed that bears on the wires. */
static void update_wires(u64 now)
{
	play_edges(now);
	follow_host(&tm_clk);
	follow_host(&tm_dio);
	aim_wires(now);
}

static bool read_wire(unsigned int line, u64 now)
{
	update_wires(now);
	play_edges(now);
	return line == TM_CLK ? tm_clk.level : tm_dio.level;
}

static void show_tm1637(struct seq_file *out)
{
	play_edges(ktime_get_ns());
	seq_printf(out, "\"tm1637\":{\"ram\":\"%6ph\",\"on\":%s,\"level\":%d,", tm.ram, tm.lit ? "true" : "false",
		   tm.width);
	seq_printf(out, "\"frames\":%u,\"polls\":%u,\"acks\":%u,\"contentions\":%u,", tm.frames, tm.polls, tm.acks,
		   tm.contentions);
	seq_printf(out, "\"breaches\":%u,\"breach\":\"%s\"},", tm.breaches, tm.breach ?: "");
}

static void clear_tm1637_counts(void)
{
	tm.frames = tm.polls = tm.acks = tm.contentions = tm.breaches = 0;
	tm.breach = NULL;
}

/* Returns whether the verb is one of the TM1637's. */
static bool control_tm1637(const char *verb, u64 value)
{
	u64 now = ktime_get_ns();

	play_edges(now);
	if (!strcmp(verb, "tm-key")) {
		tm.key = value;
	} else if (!strcmp(verb, "tm-acks-keys")) {
		tm.acks_keys = value;
	} else if (!strcmp(verb, "tm-unplugged")) {
		tm.unplugged = value;
		tm_power_on();
	} else if (!strcmp(verb, "tm-pull")) {
		tm_pull = value;
	} else if (!strcmp(verb, "tm-driven-edge-ns")) {
		driven_edge_ns = value;
	} else if (!strcmp(verb, "tm-pulled-edge-ns")) {
		pulled_edge_ns = value;
	} else {
		return false;
	}
	update_wires(now);
	return true;
}
