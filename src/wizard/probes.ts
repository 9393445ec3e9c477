/** Which LED is best asked about next. */
import { type Led, sameLed } from "../chip/leds";
import { isBar } from "./answers";
import type { Evidence } from "./evidence";
import { type Axis, ledAt, otherAxis, type Pattern } from "./pattern";

const BAR_COUNT = 7;
// As a distance: an LED that was said to be no bar is asked again after its unknown neighbours, sooner in a gap.
const [AGAIN_IN_GAP, AGAIN_BESIDE] = [1.5, 2.5];

const inLine = (leds: readonly Led[], from: Led, axis: Axis): Led[] =>
  leds.filter((led) => led[otherAxis(axis)] === from[otherAxis(axis)]);

function anchorOf(pattern: Pattern): Led | undefined {
  const [digitLine] = pattern.digitLines.values();
  const [segmentLine] = pattern.segmentLines.values();
  return digitLine && segmentLine ? ledAt(pattern, digitLine, segmentLine) : undefined;
}

/** The pattern is known once one digit's bars are, and one bar of every digit. */
export function nextOfPattern(
  evidence: Evidence,
  patterns: readonly Pattern[],
  digitCount: number,
): Led | undefined {
  const { possible } = evidence;
  const walk = (anchor: Led, axis: Axis, lines: number[]): { led: Led; cost: number }[] =>
    inLine(possible, anchor, axis).flatMap((led) => {
      const distance = Math.min(...lines.map((line) => Math.abs(line - led[axis])));
      const seen = evidence.of(led);
      if (!distance || !seen) return distance ? { led, cost: distance } : [];
      if (seen.times !== 1 || distance > 1 || (seen.target && isBar(seen.target))) return [];
      return {
        led,
        cost: lines.includes(led[axis] - 1) && lines.includes(led[axis] + 1) ? AGAIN_IN_GAP : AGAIN_BESIDE,
      };
    });
  const options = patterns.flatMap((pattern) => {
    const { digitAxis, digitLines, segmentLines } = pattern;
    const anchor = anchorOf(pattern);
    if (!anchor) return [];
    const bars = [...segmentLines].filter(([segment]) => segment !== "dp").map(([, line]) => line);
    const rest = bars.length < BAR_COUNT ? walk(anchor, otherAxis(digitAxis), bars) : [];
    return rest.length || digitLines.size >= digitCount
      ? rest
      : walk(anchor, digitAxis, [...digitLines.values()]);
  });
  return options.sort((a, b) => a.cost - b.cost)[0]?.led;
}

/** Points and icons usually sit on the next line after those of the digits. */
export function sparesOf({ unknown }: Evidence, pattern: Pattern): Led[] {
  const anchor = anchorOf(pattern);
  const { digitAxis, digitLines, segmentLines } = pattern;
  return (
    [
      [otherAxis(digitAxis), segmentLines],
      [digitAxis, digitLines],
    ] as const
  ).flatMap(([axis, lines]) =>
    anchor
      ? inLine(unknown, anchor, axis).filter((led) => led[axis] === Math.max(...lines.values()) + 1)
      : [],
  );
}

/** An unknown LED beside a known one, on a line that the pattern does not explain. */
export function nextNeighbour(
  { findings, unknown }: Evidence,
  pattern: Pattern | undefined,
): Led | undefined {
  const explained = (led: Led, axis: Axis): boolean =>
    pattern !== undefined &&
    [...(axis === pattern.digitAxis ? pattern.digitLines : pattern.segmentLines).values()].includes(
      led[axis],
    );
  const candidates = findings.flatMap(({ led: from }) =>
    ([0, 1] as const).flatMap((axis) =>
      explained(from, otherAxis(axis))
        ? []
        : inLine(unknown, from, axis).map((led) => ({ led, distance: Math.abs(led[axis] - from[axis]) })),
    ),
  );
  // A line with several finds already is the likeliest to hold more.
  const company = (led: Led): number => candidates.filter((candidate) => sameLed(candidate.led, led)).length;
  return candidates
    .filter(({ distance }) => distance === 1)
    .map(({ led }) => led)
    .sort((a, b) => company(b) - company(a))[0];
}

/** The unknown LEDs, those that share a line with an icon first. */
export function suspectsOf({ findings, unknown }: Evidence): Led[] {
  const extras = findings.filter(({ target }) => !isBar(target)).map(({ led }) => led);
  const hint = (led: Led): number =>
    extras.filter((extra) => extra[0] === led[0] || extra[1] === led[1]).length;
  return unknown.sort((a, b) => hint(b) - hint(a));
}
