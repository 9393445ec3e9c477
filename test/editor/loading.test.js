// How the shared script reaches the editor.
const assert = require("node:assert/strict");
const { name: packageName, "node-red": declared } = require("../../package.json");
const { eventually } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

describeOnBoth(
  "loading under an httpAdminRoot",
  (editor) => {
    const TYPES = Object.keys(declared.nodes);
    const registered = () =>
      editor.page.evaluate((types) => types.filter((type) => RED.nodes.getType(type)), TYPES);

    it("downloads the script once", async () => {
      await editor.open(panelFlow({}));
      assert.deepEqual(await registered(), TYPES);
      const downloads = await editor.page.evaluate(() =>
        performance
          .getEntriesByType("resource")
          .filter(({ name, transferSize }) => name.includes("/resources/") && transferSize > 1000)
          .map(({ name }) => name),
      );
      assert.equal(downloads.length, 1);
      assert.match(downloads[0], /\/admin\/resources\/.*\?v=\w{12}$/);
    });

    it("works while the device's node set is disabled, and adds it without a reload", async () => {
      const { server } = editor;
      const enableDevice = (enabled) =>
        server.json("PUT", `nodes/${packageName}/led1628-device`, { enabled });
      await server.deploy([]);
      await enableDevice(false);
      await editor.load();
      assert.deepEqual(await registered(), TYPES.slice(1));
      await enableDevice(true);
      await eventually(async () => assert.deepEqual(await registered(), TYPES));
    });
  },
  { httpAdminRoot: "/admin" },
);
