import { BRIGHTNESS_SCHEMA } from "../../src/driver/brightness";
import { flowNode } from "../editor/flow-node";

RED.nodes.registerType("led1628-brightness", { ...flowNode("brightness", BRIGHTNESS_SCHEMA) });
