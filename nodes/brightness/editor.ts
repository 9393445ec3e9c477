import { foldName } from "../../src/input";
import { BRIGHTNESS_SCHEMA, type BrightnessSettings } from "../../src/schemas/brightness";
import { hasNight } from "../../src/time/night";
import { flowNode } from "../../editor/flow-node";

/** An empty field stands for the key of its own name, which the other field must not pick. */
function checkDefaultKeys({ up, down }: BrightnessSettings): void {
  if (!down && foldName(up) === "down") throw new Error("up and down are the same key");
  if (!up && foldName(down) === "up") throw new Error("down and up are the same key");
}

RED.nodes.registerType(
  "led1628-brightness",
  flowNode("brightness", {
    schema: BRIGHTNESS_SCHEMA,
    describe: ({ nightFrom }, t) => t(nightFrom === undefined ? "does.set" : "does.night"),
    rules: [
      { names: ["nightFrom", "nightUntil"], check: hasNight },
      { names: ["up", "down"], check: checkDefaultKeys },
    ],
  }),
);
