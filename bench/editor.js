// The bytes that the package adds to each opening of the editor, as a real Node-RED serves them.
const assert = require("node:assert/strict");
const { linkedUserFolder, scratchFolder, startNodeRed } = require("../scripts/node-red");
const { printAgainstRelease, printTable, times } = require("./figures");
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
  }
}

async function measureEditor() {
  const bare = await bytesServedFrom(scratchFolder());
  const served = {};
  for (const version of VERSIONS) served[version] = await bytesServedFrom(linkedUserFolder(FOLDERS[version]));
  const added = (version, kind) => served[version][kind] - bare[kind];
  const kinds = Object.entries({ code: "HTML, script, styles and help", strings: "English strings" });
  printTable(`Sent to the editor, on top of ${kilobytes(bare.code)} for Node-RED's own nodes`, [
    ["Sent", "Size"],
    ...kinds.map(([kind, title]) => [title, kilobytes(added("now", kind))]),
  ]);
  for (const [kind, title] of kinds)
    printAgainstRelease(title, [
      `${times(added("now", kind) / added(RELEASE, kind))} of its ${kilobytes(added(RELEASE, kind))}`,
    ]);
}

module.exports = { measureEditor };
