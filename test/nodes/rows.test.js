// A dialog's rows are built from its node's schema and strings, so a gap in either would show as a blank.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const fc = require("fast-check");
const { isInUse, isReadable } = require("../../editor/validators");
const { form: shared } = require("../../editor/fields/locales/en-US.json");
const { SCHEMAS } = require("../support/schemas");

const FONT_AWESOME = fs.readFileSync(
  require.resolve("@node-red/editor-client/public/vendor/font-awesome/css/font-awesome.min.css"),
  "utf8",
);

for (const [node, schema] of Object.entries(SCHEMAS)) {
  describe(`the rows of ${node}`, () => {
    const strings = require(`../../nodes/${node}/locales/en-US/node.json`);
    const rows = Object.entries(schema).filter(([, { control }]) => control !== "none");
    const namesOfRowsThat = (lack) => rows.filter(([name, row]) => lack(name, row)).map(([name]) => name);

    it("each have a label", () => {
      assert.deepEqual(
        namesOfRowsThat((name) => !strings.label[name] && !shared.label[name]),
        [],
      );
    });

    it("each have an icon that Node-RED has, but for the checkboxes", () => {
      const lacksIcon = (_, { control, icon }) =>
        control !== "checkbox" && !FONT_AWESOME.includes(`.fa-${icon}:`);
      assert.deepEqual(namesOfRowsThat(lacksIcon), []);
    });

    it("have a string for each choice that is a word", () => {
      const lacksString = (name, { choices = [] }) =>
        choices.some((choice) => /^[a-z]|^$/.test(choice) && !strings[name]?.[choice || "none"]);
      assert.deepEqual(namesOfRowsThat(lacksString), []);
    });
  });
}

describe("the fields before More, besides Name and Device", () => {
  /** display-write's When, and the device's Panel. */
  const HAND_MADE = { "display-write": 1, device: 1 };
  const VALUES = ["", true, 1, "22:00", "a, b"];

  for (const [node, schema] of Object.entries(SCHEMAS)) {
    it(`are at most eight in ${node}, however it is set`, () => {
      const rows = Object.keys(schema).filter(
        (name) => schema[name].control !== "none" && !schema[name].more,
      );
      const valuesOf = (name) =>
        [...VALUES, ...(schema[name].choices ?? [])].filter((value) => isReadable(schema, name, value));
      const configs = fc.record(
        Object.fromEntries(
          Object.keys(schema).map((name) => [
            name,
            fc.oneof(fc.constant(""), fc.constantFrom(...valuesOf(name))),
          ]),
        ),
      );
      const fitsInView = (config) => {
        const shown = rows.filter((name) => isInUse(schema, name, (other) => config[other]));
        assert.ok(shown.length + (HAND_MADE[node] ?? 0) <= 8, shown.join());
      };
      fc.assert(fc.property(configs, fitsInView), { seed: 1628, numRuns: 300 });
    });
  }
});
