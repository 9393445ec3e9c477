import { describeFrame } from "../chip/describe";
import type { Chip } from "../chip/variants";
import type { RawResult } from "../driver/driver";

export interface RawAnswer {
  /** The key bytes read. */
  read: Buffer;
  /** Each frame in words. */
  decoded: string[];
}

export const answerOf = (chip: Chip, results: readonly RawResult[]): RawAnswer => ({
  read: Buffer.from(results.flatMap(({ read }) => read)),
  decoded: results.map(({ frame, read, before }) => describeFrame(chip, frame, read, before)),
});
