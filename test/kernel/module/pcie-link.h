/* SPDX-License-Identifier: MIT */
/*
 * The link to a Pi 5's pins. Writes queue while it wakes, and then come out at 20 MHz. A read waits for it.
 * Dozing and waking are counted in accesses, not in time, so that a busy host cannot change the outcome.
 */
enum { WRITES_WHILE_WAKING = 16, QUEUED_WRITE_NS = 50 };

/* The link is found asleep by the access that counts this down to 0. */
static unsigned int doze_in;
static unsigned int writes_to_queue;
static u64 queue_ends_at;

static u64 link_access(void)
{
	u64 now = ktime_get_ns();

	if (doze_in && !--doze_in) {
		writes_to_queue = WRITES_WHILE_WAKING;
		queue_ends_at = now;
	}
	return now;
}

/* When a write made now reaches the pin. */
static u64 link_write(void)
{
	u64 now = link_access();

	if (!writes_to_queue)
		return now;
	writes_to_queue--;
	return queue_ends_at += QUEUED_WRITE_NS;
}

/* When a read made now samples the pin. */
static u64 link_read(void)
{
	u64 now = link_access();

	writes_to_queue = 0;
	return now;
}
