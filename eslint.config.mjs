import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src, and those directly below it. A folder may import only what lies somewhere below it. */
const LAYERS = {
  "home-assistant": ["time"],
  state: ["time"],
  time: ["device"],
  device: ["screen", "keys", "emulator"],
  keys: ["format", "driver"],
  screen: ["format"],
  wizard: ["format"],
  format: ["board"],
  board: ["chip"],
  driver: ["transport"],
  transport: ["gpio"],
  emulator: ["gpio"],
  gpio: ["chip"],
  chip: [],
};

const foldersIn = (parent) =>
  readdirSync(`${import.meta.dirname}/${parent}`, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);
const SOURCE_FOLDERS = foldersIn("src").filter((folder) => folder !== "locales");
const NODE_FOLDERS = foldersIn("nodes").filter((folder) => folder !== "common");

function allBelow(folder) {
  if (!LAYERS[folder]) throw new Error(`Give src/${folder} a place in LAYERS, in eslint.config.mjs`);
  return LAYERS[folder].flatMap((next) => [next, ...allBelow(next)]);
}

const forbid = (files, ...patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});
/** Matches a relative import from any of these folders. */
const importsFrom = (folders, message) => ({ regex: `^(\\.\\.?/)+(${folders.join("|")})/`, message });

const LIBRARY_ONLY = {
  regex: "^@?node-red(/|$)|^(\\.\\./)+(nodes|editor)/",
  message: "src is a library, and knows nothing of Node-RED, the nodes or the editor.",
};
const NO_EDITOR = importsFrom(["editor"], "The runtime cannot load browser code.");
const NO_SINGLE_NODE = importsFrom(NODE_FOLDERS, "What the nodes share must not depend on one of them.");

const layerRules = [
  forbid("src/*.ts", LIBRARY_ONLY, importsFrom(SOURCE_FOLDERS, "These files lie below every folder.")),
  forbid("src/index.ts", LIBRARY_ONLY),
  ...SOURCE_FOLDERS.map((folder) => {
    const notBelow = SOURCE_FOLDERS.filter((other) => other !== folder && !allBelow(folder).includes(other));
    const message = `That folder is not below src/${folder}. See LAYERS in eslint.config.mjs.`;
    return forbid(`src/${folder}/**`, LIBRARY_ONLY, importsFrom(notBelow, message));
  }),
  { ...forbid("nodes/**/*.ts", NO_EDITOR), ignores: ["nodes/*/editor.ts"] },
  forbid("nodes/common/admin/**", NO_EDITOR, NO_SINGLE_NODE),
  forbid(
    "nodes/common/runtime/**",
    NO_EDITOR,
    NO_SINGLE_NODE,
    importsFrom(["admin"], "The admin routes lie above the runtime."),
  ),
];

export default defineConfig(
  { ignores: ["dist", "resources", ".cache"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  { files: ["test/**"], languageOptions: { globals: globals.mocha } },
  { files: ["test/editor/**"], languageOptions: { globals: { ...globals.browser, RED: "readonly" } } },
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { project: ["tsconfig.json", "tsconfig.editor.json"] } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  layerRules,
);
