// The flow library parses editor scripts without running them, and throws on a spread in registerType.
// So the bundle only hands its definition over, and a call spelt out in literals registers it.
const vm = require("node:vm");

/** For esbuild's `define`. */
const HAND_OVER = { "RED.nodes.registerType": "handOverDefinition" };

const IDENTIFIER = /^[a-z_$][\w$]*$/i;
/** Stands for a translation, which only the browser can supply. */
const TRANSLATED = "\0translated";

function definitionIn(bundle, type) {
  const calls = [];
  vm.runInNewContext(bundle, {
    RED: { _: () => TRANSLATED },
    handOverDefinition: (...call) => calls.push(call),
  });
  if (calls.length !== 1 || calls[0][0] !== type)
    throw new Error(`The editor script of ${type} must register that type, once, and no other`);
  return calls[0][1];
}

/** Source text for `value`. A function is named by its path, unwrapped, so it keeps its arity and `this`. */
function sourceOf(value, path, indent = "") {
  if (typeof value === "function" || (typeof value === "string" && value.includes(TRANSLATED))) return path;
  if (["string", "boolean"].includes(typeof value) || Number.isFinite(value) || value === null)
    return JSON.stringify(value).replaceAll("<", "\\u003c");
  if (Array.isArray(value))
    return `[${value.map((item, index) => sourceOf(item, `${path}[${index}]`, indent)).join(", ")}]`;
  if (Object.prototype.toString.call(value) !== "[object Object]") throw new Error(`${path} has no literal`);
  const inner = `${indent}  `;
  const lines = Object.entries(value).map(([key, item]) => {
    if (!IDENTIFIER.test(key)) throw new Error(`"${key}" in ${path} is not an identifier`);
    return `${inner}${key}: ${sourceOf(item, `${path}.${key}`, inner)},\n`;
  });
  return `{\n${lines.join("")}${indent}}`;
}

/** The editor script for a bundle that was built with `HAND_OVER`. */
const withLiteralRegistration = (bundle, type) => `(() => {
"use strict";
let definition;
const handOverDefinition = (_type, given) => (definition = given);
${bundle}
RED.nodes.registerType("${type}", ${sourceOf(definitionIn(bundle, type), "definition")});
})();
`;

module.exports = { HAND_OVER, withLiteralRegistration };
