import type { Chip } from "../chip/variants";
import type { BackendName, GpioError } from "../gpio/pins";
import { inEnglish, type Message, message } from "../message";

export interface Health {
  readonly state: "ok" | "waiting" | "unplugged" | "fault";
  /** Short enough for a node's status. */
  readonly summary: string;
  /** The cause and its remedy. With `ok`, a warning if there is one. */
  readonly detail: string;
  /** `detail`, for the editor to translate. */
  readonly message?: Message;
}

/** Where DIO stayed while no chip answered; or a chip gave its ACK, and then an answer that means nothing. */
export type Silence = "low" | "high" | "garbled";

const healthOf = (state: Health["state"], summary: Message, detail: Message): Health => ({
  state,
  summary: inEnglish(summary),
  detail: inEnglish(detail),
  message: detail,
});

export const HEALTHY: Health = { state: "ok", summary: "", detail: "" };
export const UNUSED = healthOf("waiting", message("health.unused"), message("detail.unused"));
export const LENT = healthOf("waiting", message("health.lent"), message("detail.lent"));
export const WAITING = healthOf("waiting", message("health.waiting"), message("detail.waiting"));

export const faulty = ({ summary, remedy }: GpioError): Health =>
  healthOf("fault", summary, message("detail.fault", { summary, remedy }));

export function unplugged(silence: Silence, backend: BackendName, chip: Chip): Health {
  const wire = chip.wires === 2 ? "twoWire" : backend === "spi" ? "spi" : "pins";
  const key =
    silence === "garbled"
      ? "detail.garbled"
      : (`detail.${wire}${silence === "low" ? "Low" : "High"}` as const);
  return healthOf("unplugged", message("health.unplugged"), message(key));
}

/** The trouble of some modules, as the health of their whole row. `module` is such as "2" or "2, 3". */
function inModule(health: Health, module: string): Health {
  const named = (text: Message): Message => message("detail.inModule", { module, text });
  return healthOf(health.state, named(health.summary), named(health.message ?? health.detail));
}

const WORST_FIRST: Health["state"][] = ["fault", "unplugged", "waiting"];

/** The worst module's health. It names the modules that have it, unless all do. */
export function healthOfRow(all: readonly Health[]): Health {
  const worst = WORST_FIRST.flatMap((state) => all.filter((health) => health.state === state))[0];
  if (!worst) return all.find(({ detail }) => detail) ?? all[0]!;
  const modules = all.flatMap(({ summary }, index) => (summary === worst.summary ? index + 1 : []));
  return modules.length === all.length ? worst : inModule(worst, modules.join(", "));
}
