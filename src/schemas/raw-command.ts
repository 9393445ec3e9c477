import { flag } from "../settings";

export const RAW_SCHEMA = { allowTestMode: flag() };
