const assert = require("node:assert/strict");
const { useBench } = require("../support/device");

for (const earlyKeyBit of [false, true])
  describe(`key events${earlyKeyBit ? " of a chip that gives its first bit early" : ""}`, () => {
    const bench = useBench();
    const KEYS = { up: [4, 1], down: [3, 1] };

    /** `script` alternates times to wait with "+key" and "-key". */
    async function eventsOf(options, script, heldAtStart = []) {
      const { device, emulator } = bench.start({ panel: "demo", pollMs: 10, earlyKeyBit });
      for (const name of heldAtStart) emulator.setKey(...KEYS[name], true);
      const events = [];
      device.watchKeys((event) => events.push(event), options);
      for (const step of `${script} 2000`.split(" ")) {
        if (/^\d/.test(step)) await bench.tick(Number(step));
        else emulator.setKey(...KEYS[step.slice(1)], step[0] === "+");
      }
      return events;
    }

    const GESTURES = ["click", "double", "long"];
    // prettier-ignore
    for (const [title, events, script, expected, heldAtStart] of [
    ["a press and release by default", undefined, "+up 100 -up", "press release"],
    ["one press from a bouncing contact", undefined, "+up 10 -up 10 +up 10 -up 10 +up 100 -up 10 +up 10 -up", "press release"],
    ["nothing from a glitch", undefined, "+up 10 -up", ""],
    ["two clicks without double", ["click"], "+up 50 -up 50 +up 50 -up", "click click"],
    ["a double and no click", GESTURES, "+up 50 -up 280 +up 200 -up", "double"],
    ["two slow clicks", GESTURES, "+up 50 -up 320 +up 50 -up", "click click"],
    ["a double and a click from three", GESTURES, "+up 50 -up 50 +up 50 -up 50 +up 50 -up", "double click"],
    ["long and no click", GESTURES, "+up 750 -up", "long"],
    ["a click just short of long", GESTURES, "+up 680 -up", "click"],
    ["a click, then long", GESTURES, "+up 50 -up 50 +up 900 -up", "click long"],
    ["a click from a hold if long is not selected", ["click"], "+up 2000 -up", "click"],
    ["repeats at 700, 850 and 1000 ms", ["repeat", "click"], "+up 1100 -up", "repeat repeat repeat"],
    ["no double from two keys", GESTURES, "+up 50 -up +down 50 -down", "click click"],
    ["three clicks from keys 4, 5, 4", GESTURES, "+up 50 -up 50 +down 50 -down 50 +up 50 -up", "click click click"],
    ["no double across a key rolled over", GESTURES, "+up 50 +down 50 -up 50 -down 50 +up 50 -up", "click click click"],
    ["nothing for a key down at the start", ["press", "release", ...GESTURES], "1000 -up 500 +up 50 -up", "press release click", ["up"]],
  ]) {
    it(`give ${title}`, async () => {
      assert.equal((await eventsOf({ events }, script, heldAtStart)).map(({ event }) => event).join(" "), expected);
    });
  }

    it("come in the order of their keys", async () => {
      const events = await eventsOf(
        { events: GESTURES },
        "+up 50 -up 50 +down 50 -down 50 +down 50 -down 50 +up 50 -up",
      );
      assert.deepEqual(
        events.map(({ event, key }) => `${event} ${key.name}`),
        ["click up", "double down", "click up"],
      );
    });

    it("show chords, times and names, for the chosen keys", async () => {
      for (const keys of [["UP"], ["ks4-k1"], "up"]) {
        assert.deepEqual(await eventsOf({ keys }, "+down 100 +up 200 -up"), [
          { event: "press", key: { name: "up", ks: 4, k: 1, heldMs: 0 }, pressed: ["down", "up"] },
          { event: "release", key: { name: "up", ks: 4, k: 1, heldMs: 200 }, pressed: ["down"] },
        ]);
      }
    });

    it("refuse an unknown key or event", async () => {
      await assert.rejects(eventsOf({ keys: ["eject"] }, "0"), /one of power, menu.*KS10-K2, not "eject"/);
      await assert.rejects(eventsOf({ events: ["tap"] }, "0"), /one of press, release.*"tap"/);
    });
  });
