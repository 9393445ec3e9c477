// SPDX-License-Identifier: MIT
/*
 * A GPIO controller that looks like a Pi's, with two 1628s on one bus, or up to four with chip_count.
 * With spi=1, an SPI controller reaches them too. A TM1637 has two lines of its own.
 * /proc/sim1628 gives their state as JSON, and takes the commands in control_write().
 */
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/proc_fs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "chip1628.h"

static char *label = "pinctrl-bcm2711";
static int base = 512, decoy_base = -1, chip_count = 2;
static bool refuse_bias, spi;
module_param(label, charp, 0);
module_param(base, int, 0);
module_param(decoy_base, int, 0);
module_param(chip_count, int, 0);
module_param(refuse_bias, bool, 0);
module_param(spi, bool, 0);

enum { CLK = 27, DIO = 22, LINES = 54 };
static const unsigned int stb_line[] = { 17, 23, 25, 26 };
static struct chip1628 chips[] = { { .sunmoon = true }, { .sunmoon = false }, { .sunmoon = true }, { .sunmoon = true } };
#define for_each_chip(c) for (struct chip1628 *c = chips; c < chips + chip_count; c++)

static DEFINE_SPINLOCK(lock);
static u64 outputs, latches, requested, touched, reserved, dio_moved_at;
/* A Pi starts with lines 0-8 pulled up and the rest pulled down. A pull outlasts the request that set it. */
static u64 pulled_up = GENMASK_ULL(8, 0);
/* The panel's own pull-up on DIO, and how long a pull-up takes to lift that line. */
static bool external_pull_up = true;
static u64 rise_ns = 4000, dio_let_go_at, shortest_sample;
static unsigned int calls, decoy_calls, fail_in;

/* What the host puts on a line. One that it does not drive floats high. */
static bool host_level(unsigned int line)
{
	return !(outputs & BIT_ULL(line)) || (latches & BIT_ULL(line));
}

static bool a_chip_pulls_low(void)
{
	for_each_chip(c)
		if (c->pulling_low)
			return true;
	return false;
}

static bool dio_held_low(void)
{
	return !host_level(DIO) || a_chip_pulls_low();
}

#include "pcie-link.h"
#include "two-wires.h"

static void drive(u64 new_outputs, u64 new_latches)
{
	u64 moved = (outputs & ~latches) ^ (new_outputs & ~new_latches), now = link_write();
	u64 changed = (outputs ^ new_outputs) | (latches ^ new_latches);
	bool was_low = dio_held_low();

	outputs = new_outputs;
	latches = new_latches;
	if (changed & TM_LINES) {
		tm_breach_if((moved & TM_LINES) == TM_LINES, "CLK and DIO moved in one call");
		update_wires(now);
	}
	/* Within one call, this makes a DIO change beside a rising CLK a set-up time of zero. */
	if (moved & BIT_ULL(DIO))
		dio_moved_at = now;
	for_each_chip(c) {
		unsigned int stb = stb_line[c - chips];

		if (c->unplugged)
			continue;
		if (moved & BIT_ULL(stb))
			stb_moved(c, host_level(stb), now);
		if (c->phase == DESELECTED)
			continue;
		if (moved & BIT_ULL(DIO))
			at_least(c, now - c->t_rise, 100, "tHOLD");
		if ((moved & BIT_ULL(CLK)) && host_level(CLK))
			clk_rose(c, host_level(DIO), dio_moved_at, now);
		else if (moved & BIT_ULL(CLK))
			clk_fell(c, now);
		if (c->phase == GIVE_KEYS && (outputs & BIT_ULL(DIO)))
			breach(c, "both sides drive DIO");
	}
	if (was_low && !dio_held_low())
		dio_let_go_at = now;
}

/* This kernel lets only reads and direction changes fail. */
static bool call_fails(void)
{
	calls++;
	return fail_in && !--fail_in;
}

#include "spi-controller.h"

static int sim_request(struct gpio_chip *gc, unsigned int line)
{
	guard(spinlock)(&lock);
	/* What a strict pin controller says of a pin that another function has. */
	if (reserved & BIT_ULL(line))
		return -EINVAL;
	requested |= BIT_ULL(line);
	touched |= BIT_ULL(line);
	return 0;
}

/* As on a Pi, a freed line becomes an input. */
static void sim_free(struct gpio_chip *gc, unsigned int line)
{
	guard(spinlock)(&lock);
	requested &= ~BIT_ULL(line);
	drive(outputs & ~BIT_ULL(line), latches);
}

static int sim_get_direction(struct gpio_chip *gc, unsigned int line)
{
	return outputs & BIT_ULL(line) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_input(struct gpio_chip *gc, unsigned int line)
{
	guard(spinlock)(&lock);
	if (call_fails())
		return -EIO;
	drive(outputs & ~BIT_ULL(line), latches);
	return 0;
}

static int sim_output(struct gpio_chip *gc, unsigned int line, int value)
{
	guard(spinlock)(&lock);
	if (call_fails())
		return -EIO;
	drive(outputs | BIT_ULL(line), (latches & ~BIT_ULL(line)) | (value ? BIT_ULL(line) : 0));
	return 0;
}

static void sim_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	guard(spinlock)(&lock);
	calls++;
	drive(outputs, (latches & ~*mask) | (*bits & *mask));
}

static void sim_set(struct gpio_chip *gc, unsigned int line, int value)
{
	unsigned long mask = BIT(line), bits = value ? mask : 0;

	sim_set_multiple(gc, &mask, &bits);
}

static int sim_get(struct gpio_chip *gc, unsigned int line)
{
	u64 now;

	guard(spinlock)(&lock);
	if (call_fails())
		return -EIO;
	now = link_read();
	if (BIT_ULL(line) & TM_LINES)
		return read_wire(line, now);
	/* The panel pulls its STB and CLK up. */
	if ((outputs & BIT_ULL(line)) || line == CLK)
		return host_level(line);
	for_each_chip(c)
		if (line == stb_line[c - chips])
			return host_level(line);
	if (line != DIO)
		return !!(pulled_up & BIT_ULL(line));
	for_each_chip(c)
		if (c->phase == GIVE_KEYS)
			shortest_sample = min(shortest_sample, now - c->t_fall);
	if (a_chip_pulls_low() || now - dio_let_go_at < rise_ns)
		return 0;
	return external_pull_up || (pulled_up & BIT_ULL(DIO));
}

static int sim_set_config(struct gpio_chip *gc, unsigned int line, unsigned long config)
{
	enum pin_config_param bias = pinconf_to_config_param(config);

	if (bias != PIN_CONFIG_BIAS_PULL_UP && bias != PIN_CONFIG_BIAS_PULL_DOWN && bias != PIN_CONFIG_BIAS_DISABLE)
		return -ENOTSUPP;
	if (refuse_bias)
		return -EINVAL;
	guard(spinlock)(&lock);
	pulled_up = (pulled_up & ~BIT_ULL(line)) | (bias == PIN_CONFIG_BIAS_PULL_UP ? BIT_ULL(line) : 0);
	if (BIT_ULL(line) & TM_LINES)
		update_wires(ktime_get_ns());
	return 0;
}

static struct gpio_chip header = {
	.owner = THIS_MODULE,
	.ngpio = LINES,
	.request = sim_request,
	.free = sim_free,
	.get_direction = sim_get_direction,
	.direction_input = sim_input,
	.direction_output = sim_output,
	.get = sim_get,
	.set = sim_set,
	.set_multiple = sim_set_multiple,
	.set_config = sim_set_config,
};

static int decoy_request(struct gpio_chip *gc, unsigned int line)
{
	decoy_calls++;
	return 0;
}

/* On a Pi 5, this is what a guessed offset of 512 would drive. */
static struct gpio_chip decoy = {
	.owner = THIS_MODULE,
	.label = "gpio-brcmstb@107d508500",
	.ngpio = 32,
	.request = decoy_request,
};

static void show_lines(struct seq_file *out, const char *name, u64 lines)
{
	seq_printf(out, "\"%s\":[", name);
	for (; lines; lines &= lines - 1)
		seq_printf(out, "%u%s", __ffs64(lines), lines & (lines - 1) ? "," : "");
	seq_puts(out, "],");
}

static int state_show(struct seq_file *out, void *unused)
{
	guard(spinlock)(&lock);
	seq_printf(out, "{\"calls\":%u,\"decoyCalls\":%u,\"messages\":%u,", calls, decoy_calls, messages);
	seq_printf(out, "\"shortestSampleNs\":%llu,", shortest_sample);
	show_lines(out, "pulledUp", pulled_up);
	show_lines(out, "requested", requested);
	show_lines(out, "touched", touched);
	show_tm1637(out);
	seq_puts(out, "\"chips\":[");
	for_each_chip(c) {
		seq_printf(out, "%s{\"ram\":\"%14ph\",\"grids\":%d,\"on\":%s,\"level\":%d,", c == chips ? "" : ",",
			   c->ram, c->mode + 4, c->lit ? "true" : "false", c->width);
		seq_printf(out, "\"frames\":%u,\"polls\":%u,\"flashes\":%u,\"shortestPeriodNs\":%llu,", c->frames,
			   c->polls, c->flashes, c->shortest_period);
		seq_printf(out, "\"breaches\":%u,\"breach\":\"%s\"}", c->breaches, c->breach ?: "");
	}
	seq_puts(out, "]}\n");
	return 0;
}

static void clear_counts(void)
{
	calls = messages = fail_in = 0;
	shortest_sample = U64_MAX;
	touched = requested;
	clear_tm1637_counts();
	for_each_chip(c) {
		c->frames = c->polls = c->flashes = c->breaches = 0;
		c->breach = NULL;
		c->shortest_period = U64_MAX;
	}
}

/* Takes "<verb> <chip> <number>". */
static ssize_t control_write(struct file *file, const char __user *from, size_t length, loff_t *at)
{
	char line[64] = "", verb[32];
	unsigned int index;
	struct chip1628 *c;
	u64 value;

	if (length >= sizeof(line) || copy_from_user(line, from, length) ||
	    sscanf(line, "%31s %u %llu", verb, &index, &value) != 3 || index >= chip_count)
		return -EINVAL;
	c = &chips[index];

	guard(spinlock)(&lock);
	if (!strcmp(verb, "switches")) {
		c->switches = value;
	} else if (!strcmp(verb, "unplugged")) {
		c->unplugged = value;
		power_on(c);
	} else if (!strcmp(verb, "cut-after-poll")) {
		c->cut_after_poll = value;
	} else if (!strcmp(verb, "early")) {
		c->early = value;
	} else if (!strcmp(verb, "stray")) {
		obey(c, value);
	} else if (!strcmp(verb, "external-pull-up")) {
		external_pull_up = value;
	} else if (!strcmp(verb, "rise-ns")) {
		rise_ns = value;
	} else if (!strcmp(verb, "reserved")) {
		reserved = value;
	} else if (!strcmp(verb, "doze-in")) {
		doze_in = value;
	} else if (!strcmp(verb, "resistor")) {
		resistor = value;
	} else if (!strcmp(verb, "miso-wire")) {
		miso_wire = value;
	} else if (!strcmp(verb, "fail-in")) {
		fail_in = value;
	} else if (!strcmp(verb, "clear")) {
		clear_counts();
	} else if (!control_tm1637(verb, value)) {
		return -EINVAL;
	}
	return length;
}

static int state_open(struct inode *inode, struct file *file)
{
	return single_open(file, state_show, NULL);
}

static const struct proc_ops control = {
	.proc_open = state_open,
	.proc_read = seq_read,
	.proc_write = control_write,
	.proc_release = single_release,
};

static struct platform_device *parent;

static int __init sim_init(void)
{
	int error = 0;

	if (chip_count > ARRAY_SIZE(chips))
		return -EINVAL;
	for_each_chip(c)
		power_on(c);
	tm_power_on();
	clear_counts();
	parent = platform_device_register_simple("sim1628", -1, NULL, 0);
	if (IS_ERR(parent))
		return PTR_ERR(parent);
	decoy.base = decoy_base;
	header.parent = &parent->dev;
	header.label = label;
	header.base = base;
	if (decoy_base >= 0)
		error = gpiochip_add_data(&decoy, NULL);
	if (!error)
		error = gpiochip_add_data(&header, NULL);
	if (!error && spi)
		error = add_spi_controller(&parent->dev);
	if (!error)
		proc_create("sim1628", 0666, NULL, &control);
	return error;
}

static void __exit sim_exit(void)
{
	remove_proc_entry("sim1628", NULL);
	if (spi)
		spi_unregister_controller(controller);
	gpiochip_remove(&header);
	if (decoy_base >= 0)
		gpiochip_remove(&decoy);
	platform_device_unregister(parent);
}

module_init(sim_init);
module_exit(sim_exit);
MODULE_DESCRIPTION("Simulated 1628 LED drivers behind Pi-like GPIO and SPI controllers");
MODULE_LICENSE("Dual MIT/GPL");
