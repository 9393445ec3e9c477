/** What an LED can light: a segment of a digit, or an icon. */
import { foldName } from "../input";
import { isInner, oppositeOf, type Segment, TWINS } from "./digit";

export interface SegmentTarget {
  /** From 0, on the left. */
  readonly digit: number;
  readonly segment: Segment;
}
export type Target = SegmentTarget | { readonly icon: string };

export const isSegment = (target: Target): target is SegmentTarget => "segment" in target;

/** A bar is any segment but a point or a colon. */
export const isBar = (target: Target): target is SegmentTarget =>
  isSegment(target) && target.segment !== "dp" && target.segment !== "colon";

/** Whether it is a segment that only fourteen-segment digits have. */
export const isInnerSegment = (target: Target | null): boolean =>
  target !== null && isSegment(target) && isInner(target.segment);

/** The other upright, or the other half of the middle bar. */
export function twinOf(target: Target): SegmentTarget | undefined {
  const segment = isSegment(target) && TWINS[target.segment];
  return segment ? { digit: target.digit, segment } : undefined;
}

/**
 * What the reader of an upside-down panel calls a segment of the board, and the other way round. As in `flipDigits`, a
 * point or colon goes to the neighbour, which is digit -1 for the one at the reader's left edge.
 */
export const flipTarget = ({ digit, segment }: SegmentTarget, digitCount: number): SegmentTarget => ({
  digit: digitCount - digit - (segment === "dp" || segment === "colon" ? 2 : 1),
  segment: oppositeOf(segment),
});

const idOf = (target: Target | null): string =>
  !target ? "" : isSegment(target) ? `${target.digit} ${target.segment}` : `icon ${foldName(target.icon)}`;

export const sameTarget = (one: Target | null, other: Target | null): boolean => idOf(one) === idOf(other);
