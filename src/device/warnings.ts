/** What a writer's log says. A sensor that repeats itself every second must not fill it. */
import type { Write } from "../format/write";
import type { WriteOptions } from "../format/write-options";
import type { Display } from "./display";

type Warn = (text: string) => void;

/** Gives each advice once, and an owner's warning only when it differs from that owner's last. */
export function quietly(warn: Warn): (write: Write, owner: string) => void {
  const advised = new Set<string>();
  const lastWarnings = new Map<string, string>();
  return ({ warning, advice }, owner) => {
    if (advice && !advised.has(advice)) warn(advice);
    if (advice) advised.add(advice);
    if (warning && warning !== lastWarnings.get(owner)) warn(warning);
    if (warning) lastWarnings.set(owner, warning);
    else lastWarnings.delete(owner);
  };
}

export function checkLabel(display: Display, options: WriteOptions, warn: Warn): void {
  if (!options.label || options.indicator) return;
  const { warning } = display.prepare({ text: options.label }, options);
  if (warning) warn(`label: ${warning}`);
}
