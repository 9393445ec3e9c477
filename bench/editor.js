// The bytes that the package adds to each opening of the editor, as a real Node-RED serves them.
const assert = require("node:assert/strict");
const fs = require("node:fs");
const { linkedUserFolder, scratchFolder, startNodeRed } = require("../scripts/node-red");
const { printTable, times } = require("./figures");
const { FOLDERS, RELEASE, VERSIONS } = require("./versions");

const LINKED_FILE = /<(?:script|link)\b[^>]*\b(?:src|href)="(resources\/[^"]+)"/g;

const kilobytes = (bytes) => `${Math.round(bytes / 1000)} KB`;

async function bytesServedFrom(userDir) {
  const server = await startNodeRed({ userDir, flows: [] });
  const get = async (route) => {
    const headers = { Accept: "text/html", "Accept-Language": "en-US" };
    const response = await fetch(server.url + route, { headers });
    assert.ok(response.ok, `${route}: ${response.status}`);
    return response.text();
  };
  try {
    const html = (await get("nodes")) + (await get("plugins"));
    const linked = new Set(Array.from(html.matchAll(LINKED_FILE), ([, route]) => route));
    const code = html + (await Promise.all([...linked].map(get))).join("");
    return {
      code: Buffer.byteLength(code),
      strings: Buffer.byteLength(await get("nodes/messages?lng=en-US")),
    };
  } finally {
    await server.stop();
    fs.rmSync(userDir, { recursive: true });
  }
}

async function measureEditor() {
  const bare = await bytesServedFrom(scratchFolder());
  const served = {};
  for (const version of VERSIONS) served[version] = await bytesServedFrom(linkedUserFolder(FOLDERS[version]));
  const row = (title, kind) => {
    const [before, now] = VERSIONS.map((version) => served[version][kind] - bare[kind]);
    return [title, kilobytes(before), kilobytes(now), times(now / before)];
  };
  printTable(`Sent to the editor, on top of ${kilobytes(bare.code)} for Node-RED's own nodes`, [
    ["", RELEASE, "Now", `Against ${RELEASE}`],
    row("HTML, script, styles and help", "code"),
    row("English strings", "strings"),
  ]);
}

module.exports = { measureEditor };
