// From measurements to the tables of docs/performance.md.
const { RELEASE } = require("./versions");

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Two significant digits, and all those before the point. */
const rounded = (value) => (Math.abs(value) >= 10 ? value.toFixed(0) : value.toPrecision(2));
const ms = (value) => `${rounded(value)} ms`;
const times = (ratio) => `${ratio < 1.5 ? ratio.toFixed(2) : rounded(ratio)}×`;

/** Prints Markdown. The first row is the heading. */
function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => `${row[column] ?? ""}`.length)));
  const line = (row) =>
    `| ${widths.map((width, column) => `${row[column] ?? ""}`.padEnd(width)).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${title}\n\n${[rows[0], rule, ...rows.slice(1)].map(line).join("\n")}\n`);
}

/** The docs hold only today's figures, so a comparison with the release gets a line of its own. */
const printAgainstRelease = (subject, figures) =>
  console.log(`Against ${RELEASE}, ${subject}: ${figures.join("; ")}`);

/** Measures each name in turn, round after round, so that a slow spell of the host hits them alike. */
async function inTurns(names, count, measure) {
  const rounds = Array.from({ length: count }, () => ({}));
  for (const round of rounds) for (const name of names) round[name] = await measure(name);
  return rounds;
}

module.exports = { inTurns, median, ms, printAgainstRelease, printTable, times };
