/* SPDX-License-Identifier: MIT */
/*
 * The link to a Pi 5's pins. Writes queue while it wakes, and then come out at 20 MHz. A read waits for it.
 * It dozes when a test says so, not by a timer, which a busy host could trip. Waking is stretched to suit a slow CPU.
 */
enum { WAKING_NS = 2000000, QUEUED_WRITE_NS = 50 };

/* The link is found asleep by the access that counts this down to 0. */
static unsigned int doze_in;
static u64 queue_ends_at;

static u64 link_access(void)
{
	u64 now = ktime_get_ns();

	if (doze_in && !--doze_in)
		queue_ends_at = now + WAKING_NS;
	return now;
}

/* When a write made now reaches the pin. */
static u64 link_write(void)
{
	u64 now = link_access();

	if (now >= queue_ends_at)
		return now;
	return queue_ends_at += QUEUED_WRITE_NS;
}

/* When a read made now samples the pin. */
static u64 link_read(void)
{
	u64 now = link_access();

	while (now < queue_ends_at)
		now = ktime_get_ns();
	return now;
}
