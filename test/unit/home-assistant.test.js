const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const FakeTimers = require("@sinonjs/fake-timers");
const fc = require("fast-check");
const yaml = require("js-yaml");
const { HOME_ASSISTANT_SCHEMA } = require("../../src/schemas/home-assistant");
const { keepIds } = require("../../src/home-assistant/entity-ids");
const { States } = require("../../src/home-assistant/states");

describe("Home Assistant's ids", () => {
  const keys = (names, positions) =>
    names.slice(0, positions.length).map((name, index) => {
      const position = `key_${positions[index]}`;
      return { platform: "event", name, position, id: position };
    });
  const wiring = fc
    .tuple(fc.shuffledSubarray([..."abcde"]), fc.shuffledSubarray([1, 2, 3, 4, 5]))
    .map(([names, positions]) => keys(names, positions));

  it("follow names first and positions second, and are never shared or inherited, through any changes", () => {
    const check = (wirings) => {
      let earlier = [];
      for (const parts of wirings) {
        const now = keepIds(parts, earlier);
        assert.equal(new Set(now.map(({ id }) => id)).size, parts.length);
        const renamed = earlier.filter((old) => !parts.some(({ name }) => name === old.name));
        for (const { name, position, id } of now) {
          const old =
            earlier.find((one) => one.name === name) ?? renamed.find((one) => one.position === position);
          if (old) assert.equal(id, old.id);
          else assert.ok(!earlier.some((one) => one.id === id));
        }
        earlier = now;
      }
    };
    fc.assert(fc.property(fc.array(wiring, { minLength: 2, maxLength: 6 }), check), {
      seed: 18,
      numRuns: 300,
    });
  });
});

describe("Home Assistant's Display state", () => {
  let clock;
  beforeEach(() => (clock = FakeTimers.install({ toFake: ["setTimeout", "clearTimeout", "performance"] })));
  afterEach(() => clock.uninstall());

  for (const [what, seconds] of [
    ["a clock and two pages", 5],
    ["a clock with seconds", 1],
    ["a clock alone", 60],
  ]) {
    it(`stays under 2,000 rows a day with ${what}, and is never a minute behind`, () => {
      const rows = [];
      const states = new States(({ payload }) => rows.push(Number(payload)));
      let second = 0;
      for (; second < 86_400; second += seconds) {
        states.setSparingly("display", String(second));
        assert.ok(second - rows.at(-1) <= 60);
        clock.tick(seconds * 1000);
      }
      assert.ok(rows.length < 2000, `${rows.length} rows`);
      clock.tick(60_000);
      assert.equal(rows.at(-1), second - seconds);
    });
  }
});

describe("Home Assistant's pages", () => {
  const parse = (value) => HOME_ASSISTANT_SCHEMA.pages.parse(value, "pages");

  it("are labels with commas, each used once", () => {
    for (const value of ["Out,In", " Out , In, ", "Out，In", ["Out", "In"]])
      assert.equal(parse(value), "Out, In");
    assert.throws(() => parse("Out, In, out"), /pages has "out" twice/);
  });

  it("have a blueprint that sends the sensor to the page at each change and each return", () => {
    const text = fs.readFileSync(path.join(__dirname, "../../blueprints/sensor-to-page.yaml"), "utf8");
    const { blueprint, variables, triggers, conditions, actions, mode } = yaml.load(
      text.replace(/!input (\w+)/g, "<$1>"),
    );
    assert.deepEqual([blueprint.domain, Object.keys(blueprint.input)], ["automation", ["sensor", "page"]]);
    const { value, ...inputs } = variables;
    assert.deepEqual(inputs, { sensor: "<sensor>", page: "<page>" });
    // These are the states that text.set_value refuses.
    assert.match(value, /'unavailable' if text == 'None' or text \| length > 255/);
    assert.match(conditions[0].value_template, /states\(page\) \| trim != value \| string/);
    assert.deepEqual([actions[0].data, mode], [{ value: "{{ value }}" }, "restart"]);
    assert.deepEqual(triggers.slice(0, 5), [
      { trigger: "state", entity_id: "<sensor>" },
      { trigger: "state", entity_id: "<page>", from: "unavailable" },
      { trigger: "state", entity_id: "<page>", to: "unknown" },
      { trigger: "homeassistant", event: "start" },
      { trigger: "event", event_type: "automation_reloaded" },
    ]);
    assert.deepEqual([actions[0].action, actions[0].target], ["text.set_value", { entity_id: "<page>" }]);
  });
});
