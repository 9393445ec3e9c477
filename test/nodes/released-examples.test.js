const { offline, storiesOf } = require("../support/example-stories");
const { useFakeTime, useFlows } = require("../support/flow");
const { playerOf } = require("../support/player");

describe("the released examples", () => {
  const flow = useFlows();
  const time = useFakeTime();
  const { start } = playerOf(flow, time);

  for (const [release, stories] of Object.entries(storiesOf(flow, time))) {
    for (const [name, story] of Object.entries(stories)) {
      it(`${release}: ${name}`, async () => {
        await start(offline(require(`../released/${release}/examples/${name}.json`)));
        await story();
      });
    }
  }
});
