import { RAW_SCHEMA } from "../../src/driver/raw-frames";
import { flowNode } from "../editor/flow-node";

RED.nodes.registerType("led1628-raw-command", { ...flowNode("raw-command", RAW_SCHEMA) });
