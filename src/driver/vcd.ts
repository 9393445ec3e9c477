import type { Chip } from "../chip/variants";
import { rolesOf } from "../gpio/pin-names";
import { range } from "../input";
import { SAMPLE_STEP, WIRE } from "../transport/transport";
import type { LoggedFrame } from "./frame-log";

// Real gaps would be billions of samples to a logic analyser's software.
const FRAME_GAP_NS = 20_000;

/** SPI's edges are the controller's work, so they are drawn from the bytes. */
function waveformOf({ frame, read }: LoggedFrame, clockKHz: number): number[] {
  const step = Math.ceil(5e5 / clockKHz) * SAMPLE_STEP;
  const bits = [...frame, ...read].flatMap((byte) => range(8).map((bit) => ((byte >> bit) & 1) * WIRE.dio));
  const clocked = bits.flatMap((dio) => [step + dio, step + dio + WIRE.clk]);
  return [WIRE.clk | WIRE.dio, ...clocked, step + (WIRE.stb | WIRE.clk | WIRE.dio)];
}

/** The frames as a Value Change Dump (IEEE 1364). */
export function toVcd(frames: readonly LoggedFrame[], chip: Chip, clockKHz: number): string {
  const signals = rolesOf(chip).map((role) => ({ name: role.toUpperCase(), code: role[0], bit: WIRE[role] }));
  const lines = [
    "$comment Pin activity as the host saw it. Gaps between frames are shortened; unread key bits are 0. $end",
    "$timescale 1 ns $end",
    "$scope module led1628 $end",
    ...signals.map(({ name, code }) => `$var wire 1 ${code} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end",
    "#0",
    ...signals.map(({ code }) => `1${code}`),
  ];
  let wires = SAMPLE_STEP - 1;
  let time = 0;
  for (const frame of frames) {
    time += FRAME_GAP_NS;
    for (const sample of frame.waveform ?? waveformOf(frame, clockKHz)) {
      const next = sample % SAMPLE_STEP;
      const changed = signals.filter(({ bit }) => (wires ^ next) & bit);
      time += Math.floor(sample / SAMPLE_STEP);
      if (changed.length)
        lines.push(`#${time}`, ...changed.map(({ code, bit }) => `${next & bit ? 1 : 0}${code}`));
      wires = next;
    }
  }
  return `${lines.join("\n")}\n#${time + FRAME_GAP_NS}\n`;
}
