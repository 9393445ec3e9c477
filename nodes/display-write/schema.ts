import { WRITE_SCHEMA } from "../../src/format/write-options";
import { text } from "../../src/settings";

/** The options of a write, and what only a node has. */
export const DISPLAY_WRITE_SCHEMA = { property: text("payload"), ...WRITE_SCHEMA, pageKey: text() };
