// Runs a real Node-RED on loopback, in a scratch user folder.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { name: packageName } = require("../package.json");

const root = path.join(__dirname, "..");
const NODE_RED_4 = { node: process.execPath, folder: path.join(root, "node_modules", "node-red") };
/** `npm run test:node-red-5` names another. */
const NODE_RED = { ...NODE_RED_4, folder: process.env.NODE_RED_FOLDER ?? NODE_RED_4.folder };

const scratchFolders = [];
process.on("exit", () => {
  for (const folder of scratchFolders) fs.rmSync(folder, { recursive: true, force: true });
});

/** It lasts until the process ends, since the write that a stop of the flows begins can outlast its test. */
function scratchFolder() {
  scratchFolders.push(fs.mkdtempSync(path.join(os.tmpdir(), "led1628-")));
  return scratchFolders.at(-1);
}

/** A user folder in which a built checkout is installed by a link. */
function linkedUserFolder(checkout = root) {
  const userDir = scratchFolder();
  const link = path.join(userDir, "node_modules", packageName);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(checkout, link, "junction");
  fs.writeFileSync(
    path.join(userDir, "package.json"),
    JSON.stringify({ dependencies: { [packageName]: "*" } }),
  );
  return userDir;
}

function quietSettings({ editorTheme, ...settings }) {
  return {
    uiHost: "127.0.0.1",
    uiPort: 0,
    flowFile: "flows.json",
    credentialSecret: false,
    telemetry: { enabled: false, updateNotification: false },
    externalModules: { autoInstall: false, palette: { allowInstall: false } },
    editorTheme: { tours: false, palette: { catalogues: [] }, ...editorTheme },
    ...settings,
  };
}

/** Resolves once the flows have started. */
async function startNodeRed({
  flows,
  settings = {},
  runtime = NODE_RED,
  userDir = linkedUserFolder(),
  uid,
  onOutput,
} = {}) {
  fs.writeFileSync(
    path.join(userDir, "settings.js"),
    `module.exports = ${JSON.stringify(quietSettings(settings))};`,
  );
  if (flows) fs.writeFileSync(path.join(userDir, "flows.json"), JSON.stringify(flows));
  const child = spawn(runtime.node, [path.join(runtime.folder, "red.js"), "--userDir", userDir], {
    stdio: ["ignore", "pipe", "pipe"],
    ...(uid && { uid, gid: uid }),
  });
  const closed = once(child, "close");

  let log = "";
  const url = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        onOutput?.(text);
        log = (log + text).slice(-1_000_000);
        const address = /running at (http\S+)/.exec(log)?.[1];
        if (address && /Started flows|Waiting for missing types/.test(log)) resolve(address);
      });
    }
    closed.then(() => reject(new Error(`Node-RED stopped (${child.signalCode ?? child.exitCode}):\n${log}`)));
  });
  const stop = (signal = "SIGINT") => {
    child.kill(signal);
    return closed;
  };
  return { url, pid: child.pid, log: () => log, stop };
}

module.exports = { NODE_RED, NODE_RED_4, linkedUserFolder, quietSettings, scratchFolder, startNodeRed };
