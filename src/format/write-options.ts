/** The options of one write: display-write's, less those that only a node has. */
import { DISPLAY_WRITE_SCHEMA } from "../schemas/display-write";
import { readSettings, type Schema, type SettingsOf } from "../settings";

type NodeSchema = typeof DISPLAY_WRITE_SCHEMA;
type WriteSchema = {
  [Name in keyof NodeSchema as NodeSchema[Name] extends { nodeOnly: true } ? never : Name]: NodeSchema[Name];
};

export const WRITE_SCHEMA = Object.fromEntries(
  Object.entries(DISPLAY_WRITE_SCHEMA as Schema).filter(([, { nodeOnly }]) => !nodeOnly),
) as WriteSchema;
export type WriteOptions = SettingsOf<WriteSchema>;
export type Format = WriteOptions["format"];

export const WRITE_DEFAULTS = readSettings(WRITE_SCHEMA, {});
