import { BRIGHTNESS_SCHEMA } from "../../src/screen/brightness";
import { NIGHT_SCHEMA } from "../../src/time/night";

export const BRIGHTNESS_NODE_SCHEMA = { ...BRIGHTNESS_SCHEMA, ...NIGHT_SCHEMA };
