/** Chooses the LED to ask about next. */
import { isInner } from "../board/digit";
import { type Led, sameLed } from "../chip/leds";
import { isBar } from "../board/target";
import type { Evidence } from "./evidence";
import { type Axis, ledAt, otherAxis, type Pattern } from "./pattern";

// LEDs are asked about nearest first. One that was said to be no bar, though it is next to bars, is asked about again
// as if it were this far away: sooner between two bars than beside one.
const [DISTANCE_BETWEEN_BARS, DISTANCE_BESIDE_BAR] = [1.5, 2.5];

/** The LEDs that differ from `from` only along `axis`. */
const inLine = (leds: readonly Led[], from: Led, axis: Axis): Led[] =>
  leds.filter((led) => led[otherAxis(axis)] === from[otherAxis(axis)]);

function firstKnownLed(pattern: Pattern): Led | undefined {
  const [digitLine] = pattern.digitLines.values();
  const [segmentLine] = pattern.segmentLines.values();
  return digitLine && segmentLine ? ledAt(pattern, digitLine, segmentLine) : undefined;
}

/** The next LED that completes the pattern, which takes all the bars of one digit and one bar of every other. */
export function nextForPattern(
  evidence: Evidence,
  patterns: readonly Pattern[],
  digitCount: number,
): Led | undefined {
  const { possible } = evidence;
  const candidatesAlong = (start: Led, axis: Axis, lines: number[]): { led: Led; cost: number }[] =>
    inLine(possible, start, axis).flatMap((led) => {
      const distance = Math.min(...lines.map((line) => Math.abs(line - led[axis])));
      const seen = evidence.of(led);
      if (!distance || !seen) return distance ? { led, cost: distance } : [];
      if (seen.times !== 1 || distance > 1 || (seen.target && isBar(seen.target))) return [];
      return {
        led,
        cost:
          lines.includes(led[axis] - 1) && lines.includes(led[axis] + 1)
            ? DISTANCE_BETWEEN_BARS
            : DISTANCE_BESIDE_BAR,
      };
    });
  const options = patterns.flatMap((pattern) => {
    const { digitAxis, digitLines, segmentLines } = pattern;
    const start = firstKnownLed(pattern);
    if (!start) return [];
    const bars = [...segmentLines].filter(([segment]) => segment !== "dp").map(([, line]) => line);
    const barCount = [...segmentLines.keys()].some(isInner) ? 14 : 7;
    const rest = bars.length < barCount ? candidatesAlong(start, otherAxis(digitAxis), bars) : [];
    return rest.length || digitLines.size >= digitCount
      ? rest
      : candidatesAlong(start, digitAxis, [...digitLines.values()]);
  });
  return options.sort((a, b) => a.cost - b.cost)[0]?.led;
}

/** An LED on the first grid, and on the first SEG line, after the pattern's own. Points and icons usually sit there. */
export function ledsAfterPattern({ unknown }: Evidence, pattern: Pattern): Led[] {
  const start = firstKnownLed(pattern);
  const { digitAxis, digitLines, segmentLines } = pattern;
  return (
    [
      [otherAxis(digitAxis), segmentLines],
      [digitAxis, digitLines],
    ] as const
  ).flatMap(([axis, lines]) =>
    start ? inLine(unknown, start, axis).filter((led) => led[axis] === Math.max(...lines.values()) + 1) : [],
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
  // A line that has several findings is the likeliest to hold more.
  const findingsInLine = (led: Led): number =>
    candidates.filter((candidate) => sameLed(candidate.led, led)).length;
  return candidates
    .filter(({ distance }) => distance === 1)
    .map(({ led }) => led)
    .sort((a, b) => findingsInLine(b) - findingsInLine(a))[0];
}

/** The unknown LEDs, those that share a line with an icon first. */
export function unknownByLikelihood({ findings, unknown }: Evidence): Led[] {
  const extras = findings.filter(({ target }) => !isBar(target)).map(({ led }) => led);
  const sharedLines = (led: Led): number =>
    extras.filter((extra) => extra[0] === led[0] || extra[1] === led[1]).length;
  return unknown.sort((a, b) => sharedLines(b) - sharedLines(a));
}
