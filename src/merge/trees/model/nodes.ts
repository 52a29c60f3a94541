/* The records that `readNodes` writes and `Syntax` reads. */

export const NONE = -1;

/** Word offsets within the record of a node. */
export const TYPE = 0;
export const FLAGS = 1;
export const START = 2;
export const END = 3;
/** The index just past the node's subtree. */
export const AFTER = 4;
export const PARENT = 5;
export const PREVIOUS = 6;
/** The node's index in the parser's tree, or `NONE`. */
export const ORIGIN = 7;
/** A hash of the subtree without its layout. */
export const SHAPE = 8;
/** A second hash, which also leaves out comments and a final semicolon. */
export const CODE = 9;
export const WORDS = 10;
