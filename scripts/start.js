// The demo: Node-RED on loopback, with a panel on the emulator.
const { once } = require("node:events");
const net = require("node:net");
const path = require("node:path");
const flows = require("./demo/flows.json");
const { startNodeRed } = require("./node-red");

/** The port if it is free, else 0, which asks the system for any. */
async function portIfFree(port) {
  const probe = net.createServer().listen(port, "127.0.0.1");
  try {
    await once(probe, "listening");
    await once(probe.close(), "close");
    return port;
  } catch {
    return 0;
  }
}

async function main() {
  const settings = {
    uiPort: await portIfFree(Number(process.env.PORT ?? 1880)),
    editorTheme: { page: { scripts: [path.join(__dirname, "demo", "show-panel.js")] } },
  };
  const { url, stop } = await startNodeRed({
    flows,
    settings,
    onOutput: (text) => process.stdout.write(text),
  });
  console.log(`\nThe demo panel is at ${url}\nChanges to the flow are not kept. Ctrl-C stops it.\n`);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stop());
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
