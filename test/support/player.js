/** Plays a whole flow as its user would: by its inject buttons and the panel's keys. */
function playerOf(flow, time) {
  async function start(nodes) {
    await flow.load(nodes);
    await time.tick(200);
  }
  async function press(panel, key, holdMs = 60) {
    await flow.setKey(panel, key, true);
    await time.tick(holdMs);
    await flow.setKey(panel, key, false);
    await time.tick(60);
  }
  const click = (id) => flow.node(id).receive({});
  /** The demo panel's colon and icons. */
  const marksOf = async (panel) => (await flow.state(panel)).ram[8];

  return { start, press, click, marksOf };
}

module.exports = { playerOf };
