const assert = require("node:assert/strict");
const { node, useAppliance } = require("../support/appliance");
const { flowWith } = require("../support/flow");

describe("a page for each topic", () => {
  const rig = useAppliance();
  const { flow, after } = rig;
  const flows = (settings, device, ...others) => [
    ...flowWith(
      "display-write",
      { perTopic: true, pageMs: 2000, ...settings },
      { chip: "TM1638", panel: "tm1638-led-and-key", refreshMs: 0, ...device },
    ),
    ...others,
  ];
  const send = (room, payload, rest) =>
    flow.send("n", payload, { topic: `home/${room}/temperature`, ...rest });
  const read = () => rig.device.readout.text.replace(/ +/g, " ");
  /** What shows in the turns of 20 s, sorted. */
  async function pages() {
    const seen = new Set();
    for (let turn = 0; turn < 10; turn++) {
      await rig.tick(2000);
      seen.add(read());
    }
    return [...seen].sort();
  }

  it("takes turns in the order of the first messages, with each topic's last value", async () => {
    await flow.load(flows({ pageKey: "S1", staleMs: 60_000 }));
    const out = flow.record("out");
    for (const [room, value] of [
      ["hall", 19],
      ["bath", 23],
      ["hall", 20],
    ])
      send(room, value);
    await after(0, "hall 20");
    await after(2000, "bath 23");
    await rig.press("S1");
    await after(500, "hall 20");
    assert.deepEqual([out.length, rig.status("n")], [3, "2 topics"]);
  });

  for (const [topic, labelLevel, label] of [
    ["home/hall/temperature", 1, "home"],
    ["a/b/c/d", 3, "c"],
    ["home/hall", 5, "hall"],
    ["hall", undefined, "hall"],
    ["/home/hall", undefined, "home"],
    ["home//hall/", undefined, "hall"],
    [7, undefined, "7"],
  ]) {
    it(`labels ${topic} at level ${labelLevel ?? "2, the default,"} as ${label}`, async () => {
      await flow.load(flows({ labelLevel, label: "Own" }));
      flow.send("n", 20, { topic });
      assert.deepEqual(await pages(), [`${label} 20`]);
    });
  }

  it("prefers a label in the payload", async () => {
    await flow.load(flows());
    send("hall", { number: 20, label: "In" });
    assert.deepEqual(await pages(), ["In 20"]);
    await flow.deploy(flows({ property: "payload.t" }));
    send("hall", '{"t": 5, "label": "Out"}');
    assert.deepEqual(await pages(), ["Out 5"]);
  });

  it("removes a page for an empty payload or a reset, and all for a reset with no topic", async () => {
    await flow.load(flows({ staleMs: 200_000, unit: "W" }));
    const caught = flow.record("caught");
    send("stay", 1);
    for (const [payload, rest] of [
      [""],
      [null],
      [undefined],
      [Buffer.alloc(0)],
      [{ text: "" }],
      [5, { reset: true }],
    ]) {
      send("go", 2);
      send("go", payload, rest);
      assert.deepEqual(await pages(), ["stay 1W"]);
    }
    send("go", 2);
    flow.send("n", Date.now(), { reset: true, topic: "" });
    await rig.tick(300_000);
    assert.deepEqual([await pages(), caught, rig.status("n")], [[""], [], "0 topics"]);
  });

  it("lets each topic go stale by itself", async () => {
    await flow.load(flows({ staleMs: 60_000 }));
    send("hall", 19);
    await rig.tick(50_000);
    send("bath", 23);
    await rig.tick(10_000);
    assert.deepEqual(await pages(), ["bath 23", "hall ---"]);
  });

  it("passes over a message without the property, unless its topic has a page", async () => {
    await flow.load(flows({ property: "payload.temperature" }));
    const [out, caught] = [flow.record("out"), flow.record("caught")];
    for (const payload of [{ contact: true }, "online", "", Buffer.from([1])]) send("door", payload);
    await rig.tick();
    assert.deepEqual([out, caught, flow.calls("n", "warn")], [[], [], []]);
    send("hall", { temperature: 19 });
    send("hall", { battery: 80 });
    assert.deepEqual(await pages(), ["hall 19"]);
    assert.match(caught[0].error.message, /has no payload\.temperature/);
    send("hall", "");
    assert.deepEqual(await pages(), [""]);
  });

  it("passes over a camera's picture, however large", async () => {
    await flow.load(flows({ property: "payload.temperature" }));
    const caught = flow.record("caught");
    send("door", Buffer.alloc(300_000, 0xff));
    send("hall", Buffer.from(`{"pad": "${"x".repeat(300_000)}"}`));
    await rig.tick();
    assert.deepEqual(
      caught.map(({ topic }) => topic),
      ["home/hall/temperature"],
    );
  });

  it("refuses the 101st topic until one has gone, and a message with none", async () => {
    await flow.load(flows());
    const caught = flow.record("caught");
    for (let room = 1; room <= 101; room++) send(`r${room}`, room);
    send("r1", 5);
    send("r2", "");
    flow.send("n", 5);
    await rig.tick();
    send("r101", 101);
    await after(600, "r1 5");
    assert.equal(caught.length, 2);
    assert.match(caught[0].error.message, /keeps 100, and has no page for "home\/r101/);
    assert.match(caught[1].error.message, /msg\.topic must be text/);
    assert.equal(rig.status("n"), "100 topics");
  });

  it("warns once for each topic that repeats its problem, and of a label that it cannot draw", async () => {
    await flow.load(flows());
    for (let round = 0; round < 3; round++)
      for (const [room, value] of [
        ["hall", 1e12 / 7e2 / 3],
        ["厨房", 20],
      ])
        send(room, value);
    await rig.tick();
    assert.deepEqual(
      flow.calls("n", "warn").map((text) => text.slice(0, 11)),
      ["Cannot show", "label: No g"],
    );
  });

  it("keeps its pages over a deploy, and loses them with its settings or itself", async () => {
    await flow.load(flows());
    send("hall", 19);
    await rig.tick();
    await flow.deploy(flows({}, { panel: "qyf-tm1638" }));
    assert.deepEqual([await pages(), rig.status("n")], [["hall 19"], "1 topic"]);
    await flow.deploy(flows({ labelLevel: 1 }));
    assert.deepEqual([await pages(), rig.status("n")], [[""], "0 topics"]);
    send("hall", 19);
    await rig.tick();
    await flow.deploy(flows({}, {}, node("other", "display-write")).filter(({ id }) => id !== "n"));
    assert.deepEqual(await pages(), [""]);
  });

  it("is one writer without pageMs", async () => {
    await flow.load(flows({ pageMs: 0 }));
    send("hall", 19);
    send("bath", 23);
    assert.deepEqual(await pages(), ["23"]);
  });
});
