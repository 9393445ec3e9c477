// The two builds that are compared: the last release, and this checkout.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const RELEASE = "0.3.0";
const RELEASE_COMMIT = "22d65d1ce9412cbcc6c2ecbea032c8289283274e";

const root = path.join(__dirname, "..");
/** The release lies inside the checkout, so both find the same node_modules. */
const FOLDERS = { [RELEASE]: path.join(root, ".cache", `release-${RELEASE}`), now: root };
const VERSIONS = Object.keys(FOLDERS);

/** Builds the release from the repository's history, unless an earlier run has. */
function buildRelease() {
  const folder = FOLDERS[RELEASE];
  const stamp = path.join(folder, "built");
  if (fs.existsSync(stamp)) return;
  fs.mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE_COMMIT], { cwd: root, maxBuffer: 1 << 26 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  execFileSync(process.execPath, ["scripts/build.js", "--quick"], { cwd: folder, stdio: "inherit" });
  fs.writeFileSync(stamp, "");
}

module.exports = { FOLDERS, RELEASE, VERSIONS, buildRelease };
