import type { KeyRouter } from "../keys/router";
import type { Display } from "./display";

/** The press that finds the panel dark only lights it. Later ones count, and keep it lit. */
export function wakeOnKeys(keys: KeyRouter, display: Display): void {
  keys.claim(
    "wake",
    () => display.isDark,
    () => {},
    { events: [] },
  );
  keys.observe(
    ({ event }) => {
      // The release of the key that has just switched the panel off must not wake it.
      if (event === "press" || !display.isDark) display.keepAwake();
    },
    { events: ["press", "repeat", "release"] },
  );
}
