/** Test my panel: whether the chip answers, and if not, whether it does at a slower clock or in another order of its wires. */
import { hasKeys } from "../../../src/chip/keys";
import { ledsOfMode } from "../../../src/chip/leds";
import { findChip } from "../../../src/chip/variants";
import type { Connection } from "../../../src/device/connection";
import type { Health } from "../../../src/driver/health";
import type { BackendName } from "../../../src/gpio/pins";
import { range } from "../../../src/input";
import { inEnglish, type Message, message } from "../../../src/message";
import type { DeviceHost } from "../runtime/device-host";
import type { Registry } from "../runtime/registry";
import type { TestPins, TestReply } from "../../../src/admin/api";
import { BorrowedPanel, releasePins, connectionOf } from "./borrowing";
import { sleep } from "./http";

const HEALTH_CHECK_MS = 50;
/** Together, longer than the driver waits for udev. */
const MOST_HEALTH_CHECKS = 60;
const LIT_MS = 500;
/** A chip with no keys stays lit for longer, as the user must judge it by eye. */
const LIT_UNANSWERED_MS = 2000;

function otherOrders({ stb, clk, dio }: TestPins): TestPins[] {
  // A two-wire chip has no STB. With joined modules, the orders that move one are too many to try.
  if (typeof stb !== "number") return [{ stb, clk: dio, dio: clk }];
  return [
    [clk, stb, dio],
    [stb, dio, clk],
    [dio, clk, stb],
    [clk, dio, stb],
    [dio, stb, clk],
  ].map(([stb, clk, dio]) => ({ stb: stb!, clk: clk!, dio: dio! }));
}

interface Outcome extends Health {
  readonly backend: BackendName;
  /** Whether at least one module answered, which shows that CLK and DIO are right. */
  readonly anyAnswered: boolean;
}

async function tryConnection(host: DeviceHost | undefined, wanted: Connection): Promise<Outcome> {
  const borrowed = new BorrowedPanel(host, wanted, () => {});
  const { device, takeover } = borrowed;
  const { driver } = device;
  const anyIs = (state: Health["state"]): boolean =>
    driver.moduleHealths.some((health) => health.state === state);
  const { chip, modules } = device.panel;
  const leds = ledsOfMode(chip.modes.at(-1)!);
  try {
    takeover.light(leds);
    for (let check = 0; check < MOST_HEALTH_CHECKS && anyIs("waiting"); check++) await sleep(HEALTH_CHECK_MS);
    const outcome = { ...device.health, backend: device.port.backend, anyAnswered: anyIs("ok") };
    if (!outcome.anyAnswered || device.emulator) return outcome;
    // One module at a time: a whole row with every LED lit can draw more than a Pi supplies.
    for (const module of range(modules, 1)) {
      takeover.light(leds, [module]);
      await sleep(Math.max(LIT_MS, hasKeys(chip) ? 0 : LIT_UNANSWERED_MS / modules));
    }
    return outcome;
  } finally {
    borrowed.end();
  }
}

/** Whether another device has the same CLK and DIO. An unused one counts, as its chip is still wired there. */
const sharesBus = (registry: Registry, id: string, { gpiochip, stb, clk, dio }: Connection): boolean =>
  [...registry.deployed].some(([otherId, { device }]) => {
    const other = device?.settings;
    if (
      otherId === id ||
      !other ||
      other.gpiochip !== gpiochip ||
      ["spi", "emulator"].includes(other.backend)
    )
      return false;
    return other.clk === clk && other.dio === dio && String(other.stb) !== String(stb);
  });

/** The first of these connections in which every chip answers. They all use the same wires. */
async function firstToAnswer(
  host: DeviceHost | undefined,
  candidates: readonly Connection[],
): Promise<Connection | undefined> {
  const restore = releasePins(host, candidates[0]!);
  try {
    for (const candidate of candidates)
      if ((await tryConnection(host, candidate)).state === "ok") return candidate;
    return undefined;
  } finally {
    restore();
  }
}

function verdict(answered: boolean, pins: TestReply["pins"], first: Message, second?: Message): TestReply {
  const whole = second ? message("detail.both", { first, second }) : first;
  return { answered, pins, detail: inEnglish(whole), message: whole };
}

export async function testPanel(registry: Registry, id: string, settings: unknown): Promise<TestReply> {
  const host = registry.deployed.get(id);
  const wanted = connectionOf(host, settings);
  const { stb = null, clk = null, dio = null } = wanted.backend === "spi" ? {} : wanted;
  const pins = { stb, clk, dio };
  const { chip, modules } = wanted;
  const outcome = await tryConnection(host, wanted);
  const detail = outcome.message ?? outcome.detail;
  const emulated = outcome.backend === "emulator";
  if (outcome.state === "ok") {
    if (!hasKeys(findChip(chip)))
      return verdict(false, pins, message(emulated ? "detail.lookLater" : "detail.look", { chip }), detail);
    const real = modules > 1 ? message("detail.allAnswered", { modules }) : message("detail.answered");
    return verdict(true, pins, emulated ? message("detail.emulator") : real, detail);
  }
  if (outcome.state !== "unplugged") return verdict(false, pins, detail);

  const clockKHz = Math.min(wanted.clockKHz, findChip(chip).slowClockKHz);
  const canSlow = clockKHz < wanted.clockKHz;
  const tooFast = message("detail.slow", { clockKHz, given: wanted.clockKHz });
  if (canSlow && (await firstToAnswer(host, [{ ...wanted, clockKHz }])))
    return { ...verdict(true, pins, tooFast), clockKHz };
  const silent = canSlow
    ? message("detail.both", { first: detail, second: message("detail.noSlow", { clockKHz }) })
    : detail;
  if (outcome.anyAnswered || clk === null) return verdict(false, pins, silent);
  if (sharesBus(registry, id, wanted)) return verdict(false, pins, silent, message("detail.shared"));

  // The search is slow too, as the wires may be both swapped and long.
  const orders = otherOrders(wanted as TestPins).map((order) => ({ ...wanted, ...order, clockKHz }));
  const found = await firstToAnswer(host, orders);
  if (!found)
    return verdict(false, pins, silent, message(orders.length === 1 ? "detail.noSwap" : "detail.noOrder"));
  const order = { stb: found.stb ?? null, clk: found.clk!, dio: found.dio! };
  const swapped = message(order.stb === null ? "detail.swappedTwo" : "detail.swapped", {
    ...order,
    stb: String(order.stb),
  });
  if (canSlow && !(await firstToAnswer(host, [{ ...found, clockKHz: wanted.clockKHz }])))
    return { ...verdict(true, order, swapped, tooFast), swapped: true, clockKHz };
  return { ...verdict(true, order, swapped), swapped: true };
}
