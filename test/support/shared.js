// Reference material that lives beside the checkout, not in it.
const fs = require("node:fs");
const path = require("node:path");

const SHARED = path.join(__dirname, "..", "..", "..", "shared");
const readShared = (file) => JSON.parse(fs.readFileSync(path.join(SHARED, file), "utf8"));

module.exports = { readShared, SHARED };
