import { readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of src, and those directly below it. A folder may import only what lies somewhere below it. */
const LAYERS = {
  admin: ["device"],
  "home-assistant": ["time"],
  adjust: ["state"],
  state: ["time"],
  time: ["device"],
  device: ["screen", "keys"],
  schemas: ["screen", "gpio"],
  keys: ["format", "driver"],
  screen: ["format"],
  wizard: ["format"],
  format: ["board"],
  board: ["chip"],
  driver: ["transport", "emulator"],
  transport: ["family", "gpio"],
  emulator: ["family", "gpio"],
  family: ["chip"],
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

/** The schemas are built from parsers below them, yet `format` and all above it read their options there. */
function importableFrom(folder) {
  const folders = [folder, ...allBelow(folder)];
  return folders.includes("format") ? [...folders, "schemas"] : folders;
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
    const notBelow = SOURCE_FOLDERS.filter((other) => !importableFrom(folder).includes(other));
    const message = `That folder is not below src/${folder}. See LAYERS in eslint.config.mjs.`;
    return forbid(`src/${folder}/**`, LIBRARY_ONLY, importsFrom(notBelow, message));
  }),
  { ...forbid("nodes/**/*.ts", NO_EDITOR), ignores: ["nodes/*/editor.ts"] },
  forbid("editor/**", importsFrom(["nodes"], "The nodes' editor scripts lie above this folder.")),
  forbid("nodes/common/admin/**", NO_EDITOR, NO_SINGLE_NODE),
  forbid(
    "nodes/common/runtime/**",
    NO_EDITOR,
    NO_SINGLE_NODE,
    importsFrom(["admin"], "The admin routes lie above the runtime."),
  ),
];

/** The folders below `PanelDriver`, each with the modules that the code above it may import. */
const BELOW_THE_LINE = {
  driver: { open: ["panel-driver", "health", "traffic"] },
  transport: {},
  family: {},
  emulator: { typesOf: ["emulator", "violations"] },
  gpio: { open: ["pin-names"], typesOf: ["pins"] },
};

const GO_THROUGH_THE_LINE = "That lies below the line between panel and chip. Go through PanelDriver.";
const closedToThePanel = Object.entries(BELOW_THE_LINE).flatMap(([folder, { open = [], typesOf = [] }]) => [
  { regex: `/${folder}/(?!(${[...open, ...typesOf].join("|")})$)`, message: GO_THROUGH_THE_LINE },
  ...typesOf.map((name) => ({
    regex: `/${folder}/${name}$`,
    allowTypeImports: true,
    message: GO_THROUGH_THE_LINE,
  })),
]);

// The layers use ESLint's own rule of this name. One rule cannot hold two lists for the same file.
const lineRule = (...patterns) => ({ "@typescript-eslint/no-restricted-imports": ["error", { patterns }] });
const lineRules = [
  {
    files: ["**/*.ts"],
    // The first builds what lies below, and the second exports the emulator.
    ignores: [
      "src/device/make-driver.ts",
      "src/index.ts",
      ...Object.keys(BELOW_THE_LINE).map((folder) => `src/${folder}/**`),
    ],
    rules: lineRule(...closedToThePanel, { regex: "/chip/(frame|timing)$", message: GO_THROUGH_THE_LINE }),
  },
  {
    files: ["src/driver/**", "src/transport/**", "src/device/make-driver.ts"],
    rules: lineRule({
      regex: "/family/(?!family$)",
      message: "Only a family knows its commands. Use Family.",
    }),
  },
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
      "no-restricted-syntax": [
        "error",
        {
          selector: ":not(ExpressionStatement, ForStatement) > AssignmentExpression",
          message: "Give an assignment a statement of its own.",
        },
      ],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  layerRules,
  lineRules,
);
