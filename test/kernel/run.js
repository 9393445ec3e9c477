// An argument picks tests by a word of their title, or by a pattern such as "/udev|SPI/".
require("tsx/cjs");
const { checkArmLayout } = require("./arm-layout");
const { runInKernel } = require("./qemu");

checkArmLayout();
const only = process.argv[2] ? `--grep "${process.argv[2]}"` : "";
// The guest runs the built package, so --no-package spares it the TypeScript loader that package.json names.
runInKernel(
  `node_modules/mocha/bin/mocha.js --no-package --reporter spec --timeout 600000 --exit ${only} test/kernel/guest/*.test.js`,
).then((status) => (process.exitCode = status));
