/** The pages that other nodes of the flow put on a device. */
import { isBlank, toNumber } from "../src/input";
import { toFlag } from "../src/settings";
import { runningNodes } from "./running-devices";

type Digits = { readonly start?: unknown; readonly width?: unknown };

const isSet = (time: unknown): boolean => !isBlank(time) && toNumber(time) !== 0;

function makesPages({ type, pageMs, duration, hold, indicator, pages }: EditorNode): boolean {
  if (type === "led1628-home-assistant") return !isBlank(pages);
  if (type !== "led1628-display-write") return type === "led1628-clock";
  return isSet(pageMs) && !isSet(duration) && !toFlag(hold) && isBlank(indicator);
}

const firstOf = ({ start }: Digits): number => toNumber(start) ?? 1;
const endOf = (digits: Digits): number => firstOf(digits) + (toNumber(digits.width) ?? Infinity);

/** Whether a page of the node `id` on these digits would have to take turns. */
export const hasRivalPage = (id: string, device: unknown, digits: Digits): boolean =>
  runningNodes().some(
    (other) =>
      other.id !== id &&
      other.device === device &&
      makesPages(other) &&
      firstOf(other as Digits) < endOf(digits) &&
      firstOf(digits) < endOf(other as Digits),
  );
