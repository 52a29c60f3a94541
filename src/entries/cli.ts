/* What the CLI needs beyond the public API. The package does not export this entry. */
export { encode } from '../formats/encode';
export { type MarkedFile, readMarkers } from '../merge/read-markers';
export type { Stretch } from '../merge/sequence/align';
export { BASE, OURS, SIDES, THEIRS, type Version } from '../merge/sides';
export { fromByteString, toByteString } from '../merge/text/bytes';
export { keep } from '../merge/text/merge-lines';
export { type Block, findHunks, type Hunk, type ShownLine } from '../merge/view/hunks';
export type { Segment } from '../merge/view/mark-tokens';
export { decode } from '../parser/decode';
