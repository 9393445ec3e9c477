const assert = require("node:assert/strict");
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const { scratchFolder } = require("../../scripts/node-red");
const { installNodeRed5 } = require("../../scripts/node-red-5");
const { digitsOf } = require("../support/device");
const { eventually } = require("../support/eventually");
const { bytesOf } = require("../support/segments");
const { panelFlow, startServer } = require("../support/server");
const { env, pack, root, run } = require("./shell");

describe("installing", function () {
  this.timeout(600_000);
  let work, tarball;
  before(() => {
    work = scratchFolder();
    tarball = pack(work);
  });

  async function installAndRun(source, flags, runtime) {
    const userDir = fs.mkdtempSync(path.join(work, "user-"));
    fs.writeFileSync(path.join(userDir, "package.json"), "{}");
    run(userDir, "npm", "install", ...flags, source);
    const server = await startServer({ userDir, runtime, flows: panelFlow({}) });
    try {
      await server.send("write", 21.456);
      await eventually(async () =>
        assert.deepEqual(digitsOf(await server.device("panel")), bytesOf("21.46")),
      );
      const icons = await server.json("GET", "icons");
      assert.equal(icons["@led1628/node-red"].length, fs.readdirSync(path.join(root, "icons")).length);
      assert.doesNotMatch(server.log(), /\[error\]/);
    } finally {
      await server.stop();
    }
    return userDir;
  }

  // The first are the palette manager's flags.
  for (const flags of [["--omit=dev", "--engine-strict"], ["--ignore-scripts"], ["--omit=optional"]]) {
    it(`the tarball runs a flow after npm install ${flags.join(" ")}`, () => installAndRun(tarball, flags));
  }

  it("the tarball runs a flow on Node-RED 5", () =>
    installAndRun(tarball, ["--ignore-scripts"], installNodeRed5()));

  it("the routes work after the package is removed and uploaded again", async () => {
    const userDir = fs.mkdtempSync(path.join(work, "user-"));
    fs.writeFileSync(path.join(userDir, "package.json"), "{}");
    const server = await startServer({ userDir, settings: { externalModules: { autoInstall: false } } });
    try {
      for (const value of [12, 34]) {
        const body = new FormData();
        body.append("tarball", new Blob([fs.readFileSync(tarball)]), path.basename(tarball));
        const upload = await fetch(`${server.url}nodes`, { method: "POST", body });
        assert.equal(upload.status, 200, await upload.text());
        await server.deploy(panelFlow({}));
        await server.send("write", value);
        await eventually(async () =>
          assert.deepEqual(digitsOf(await server.device("panel")), bytesOf(`__${value}`)),
        );
        await server.deploy([]);
        await server.json("DELETE", "nodes/@led1628/node-red");
      }
    } finally {
      await server.stop();
    }
  });

  it("a git URL runs a flow, and its library has types", async () => {
    const userDir = await installAndRun(`git+file://${root}`, ["--allow-git=root"]);
    const program = `import { Device, Emulator } from "@led1628/node-red";
      const level: number = new Emulator({ chip: "SM1628" }).state.level;
      export const shown: Promise<boolean> = new Device({ panel: "demo" }).write(level, { align: "left" });`;
    fs.writeFileSync(path.join(userDir, "use.ts"), program);
    const types = path.join(root, "node_modules", "@types");
    run(
      userDir,
      process.execPath,
      require.resolve("typescript/bin/tsc"),
      ..."--strict --noEmit --module node16 --types node use.ts".split(" "),
      "--typeRoots",
      types,
    );
  });

  it("npm start works alone in a fresh clone", async () => {
    const clone = path.join(work, "clone");
    run(work, "git", "clone", "--quiet", root, clone);
    const demo = spawn("npm", ["start"], {
      cwd: clone,
      env: { ...env, PORT: "0" },
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    let output = "";
    demo.stdout.on("data", (text) => (output += text));
    try {
      const url = await eventually(
        () => /demo panel is at (http:\/\/127\.0\.0\.1\S+)/.exec(output)[1],
        500_000,
      );
      await eventually(async () => {
        const state = await (await fetch(`${url}led1628/devices/demo-panel`)).json();
        assert.ok(digitsOf(state).every(Boolean), "the clock shows");
      });
      const get = async (route) => (await fetch(url + route)).json();
      const starts = () => output.match(/Started flows/g).length;
      const headers = { "Content-Type": "application/json" };
      // The monitor keeps only the latest frames, and the clock's colon adds some each second.
      const frames = new Map();
      const collect = async () => {
        for (const frame of (await get("led1628/devices/demo-panel/monitor")).frames)
          frames.set(frame.serial, frame);
      };
      await collect();
      const before = frames.size;
      await fetch(`${url}flows`, { method: "POST", headers, body: JSON.stringify(await get("flows")) });
      await eventually(() => assert.equal(starts(), 2));
      await eventually(() => collect().then(() => assert.ok(frames.size > before + 2, "the clock runs on")));
      const blanking = [...frames.values()]
        .slice(before)
        .filter(
          ({ purpose, words, sent }) =>
            purpose === "start" || /Display off/.test(words) || /^C0( 00){7}/.test(sent),
        );
      assert.deepEqual(blanking, [], "a full deploy leaves the display unbroken");
    } finally {
      process.kill(-demo.pid, "SIGINT");
      await once(demo, "close");
    }
  });
});
