/** The bytes that a chip takes in one go, while STB is low, or on two wires from a start to a stop. The first is a command. */
export type Frame = readonly number[];
