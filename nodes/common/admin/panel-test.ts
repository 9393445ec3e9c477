/** Test my panel: whether the chip answers, and if not, whether it does with its wires in another order. */
import timers from "node:timers/promises";
import { hasKeys } from "../../../src/chip/keys";
import { ledsOfMode } from "../../../src/chip/leds";
import { findChip } from "../../../src/chip/variants";
import type { Connection } from "../../../src/device/settings";
import type { Health } from "../../../src/driver/health";
import { PIN_ROLES, type PinNumbers } from "../../../src/gpio/pin-names";
import type { BackendName } from "../../../src/gpio/pins";
import { inEnglish, type Message, message } from "../../../src/message";
import type { DeviceHost } from "../runtime/device-host";
import type { Registry } from "../runtime/registry";
import type { TestReply } from "./api";
import { BorrowedPanel, releasePins, connectionOf } from "./borrowing";

// Taken now, so that fake timers in a user's tests cannot hold a request up.
const sleep = timers.setTimeout;
const HEALTH_CHECK_MS = 50;
/** Together, longer than the driver waits for udev. */
const MOST_HEALTH_CHECKS = 60;
const LIT_MS = 500;
/** A chip with no keys stays lit for longer, as the user must judge it by eye. */
const LIT_UNANSWERED_MS = 2000;

const otherOrders = ({ stb, clk, dio }: PinNumbers): PinNumbers[] =>
  [
    [clk, stb, dio],
    [stb, dio, clk],
    [dio, clk, stb],
    [clk, dio, stb],
    [dio, stb, clk],
  ].map(([stb, clk, dio]) => ({ stb: stb!, clk: clk!, dio: dio! }));

async function tryConnection(
  host: DeviceHost | undefined,
  wanted: Connection,
): Promise<Health & { backend: BackendName }> {
  const borrowed = new BorrowedPanel(host, wanted, () => {});
  const { device, takeover } = borrowed;
  try {
    takeover.light(ledsOfMode(device.panel.chip.modes.at(-1)!));
    for (let check = 0; check < MOST_HEALTH_CHECKS && device.health.state === "waiting"; check++)
      await sleep(HEALTH_CHECK_MS);
    const { health, port } = device;
    if (health.state === "ok" && !device.emulator)
      await sleep(hasKeys(device.panel.chip) ? LIT_MS : LIT_UNANSWERED_MS);
    return { ...health, backend: port.backend };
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
    return other.clk === clk && other.dio === dio && other.stb !== stb;
  });

/** The first other order of the same pins in which the chip answers. */
async function findOrder(
  host: DeviceHost | undefined,
  wanted: Connection,
  pins: PinNumbers,
): Promise<PinNumbers | undefined> {
  const restore = releasePins(host, wanted);
  try {
    for (const order of otherOrders(pins))
      if ((await tryConnection(host, { ...wanted, ...order })).state === "ok") return order;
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
  const [stb, clk, dio] = PIN_ROLES.map((role) => (wanted.backend === "spi" ? null : (wanted[role] ?? null)));
  const pins = { stb: stb!, clk: clk!, dio: dio! };
  const { state, backend, ...health } = await tryConnection(host, wanted);
  const detail = health.message ?? health.detail;
  const emulated = backend === "emulator";
  if (state === "ok" && !hasKeys(findChip(wanted.chip)))
    return verdict(
      false,
      pins,
      message(emulated ? "detail.lookLater" : "detail.look", { chip: wanted.chip }),
      detail,
    );
  if (state === "ok")
    return verdict(true, pins, message(emulated ? "detail.emulator" : "detail.answered"), detail);
  if (state !== "unplugged" || pins.stb === null) return verdict(false, pins, detail);
  if (sharesBus(registry, id, wanted)) return verdict(false, pins, detail, message("detail.shared"));
  const order = await findOrder(host, wanted, pins);
  if (!order) return verdict(false, pins, detail, message("detail.noOrder"));
  return { ...verdict(true, order, message("detail.swapped", order)), swapped: true };
}
