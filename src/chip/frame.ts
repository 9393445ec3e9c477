/** The bytes that a chip takes in one go, such as while STB is low. The first is a command. */
export type Frame = readonly number[];
