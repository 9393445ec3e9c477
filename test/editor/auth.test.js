const assert = require("node:assert/strict");
const { once } = require("node:events");
const { hashSync } = require(require.resolve("bcryptjs", { paths: [require.resolve("node-red")] }));
const WebSocket = require(require.resolve("ws", { paths: [require.resolve("node-red")] }));
const { eventually } = require("../support/eventually");
const { panelFlow } = require("../support/server");
const { describeOnBoth } = require("./browser");

const user = (username, permissions) => ({ username, permissions, password: hashSync("secret", 4) });
const adminAuth = {
  type: "credentials",
  users: [user("owner", "*"), user("guest", "read"), user("stranger", ["status.read"])],
};

const READS = [
  "GET devices/panel",
  "GET devices/panel/monitor",
  "GET devices/panel/vcd",
  "PUT watchers/me",
  "DELETE watchers/me",
];
const WRITES = [
  "POST devices/panel/keys",
  "POST devices/panel/test",
  "POST devices/panel/wizard",
  "PUT wizards/any",
  "POST wizards/any/keys",
  "DELETE wizards/any",
];

describeOnBoth(
  "with adminAuth",
  (editor) => {
    async function headersOf(username) {
      const login = {
        client_id: "node-red-admin",
        grant_type: "password",
        scope: { owner: "*", guest: "read", stranger: "status.read" }[username],
        username,
        password: "secret",
      };
      return {
        Authorization: `Bearer ${(await editor.server.json("POST", "auth/token", login)).access_token}`,
      };
    }
    async function refusedAmong(routes, headers) {
      const refused = [];
      for (const route of routes) {
        const [method, path] = route.split(" ");
        const { status } = await editor.server.call(
          method,
          `led1628/${path}`,
          method === "GET" ? undefined : {},
          headers,
        );
        if (status === 401) refused.push(route);
      }
      return refused;
    }
    before(async () =>
      editor.server.json("POST", "flows", panelFlow({ panel: "demo" }), await headersOf("owner")),
    );

    for (const [username, mayPress] of [
      ["guest", false],
      ["owner", true],
    ]) {
      it(`the ${username} sees the panel and ${mayPress ? "can" : "cannot"} press its keys`, async () => {
        const { page } = editor;
        await editor.open(undefined, async () => {
          await page.locator("#node-dialog-login-username").fill(username);
          await page.locator("#node-dialog-login-password").fill("secret");
          // The editor learns that it must log in from a 401.
          editor.forgetErrors();
          await page.locator("#node-dialog-login-submit").click();
        });
        await editor.server.send("write", 7);
        await editor.shows("___7");
        assert.equal(await page.getByRole("button", { name: "menu", exact: true }).isEnabled(), mayPress);
      });
    }

    it("live updates reach only those who may read the device", async () => {
      async function listen(username) {
        const socket = new WebSocket(`${editor.server.url.replace("http", "ws")}comms`);
        const heard = [];
        socket.on("message", (text) => heard.push(String(text)));
        await once(socket, "open");
        socket.send(
          JSON.stringify({ auth: (await headersOf(username)).Authorization.slice("Bearer ".length) }),
        );
        await eventually(() => assert.match(heard.join(), /"auth":"ok"/));
        return { socket, heard };
      }
      const [guest, stranger] = [await listen("guest"), await listen("stranger")];
      await editor.server.json("PUT", "led1628/watchers/me", {}, await headersOf("guest"));
      await editor.server.send("write", 88);
      await eventually(() => assert.match(guest.heard.join(), /led1628\/live.*127,0,127/));
      // A status sent after that update shows that it is not merely late.
      await editor.server.send("write", 99);
      await eventually(() => assert.match(stranger.heard.join(), /status\/write.*99/));
      assert.doesNotMatch(stranger.heard.join(), /led1628\/live/);
      for (const { socket } of [guest, stranger]) socket.close();
    });

    it("every route needs a token, and changing anything needs more than read", async () => {
      const all = [...READS, ...WRITES];
      assert.deepEqual(await refusedAmong(all), all);
      assert.deepEqual(await refusedAmong(all, await headersOf("guest")), WRITES);
      assert.deepEqual(await refusedAmong(all, await headersOf("owner")), []);
    });
  },
  { adminAuth },
);
