/* What the CLI needs beyond the public API. The package does not export this entry. */
export { encode } from '../formats/encode';
export { type Block, findHunks, type Hunk, type Segment, type ShownLine } from '../merge/hunks';
export { type MarkedFile, readMarkers } from '../merge/read-markers';
export type { Stretch } from '../merge/sequence/align';
export { BASE, OURS, THEIRS, type Version } from '../merge/sides';
export { fromByteString, toByteString } from '../merge/text/bytes';
export { keep } from '../merge/text/merge-lines';
export { decode } from '../parser/decode';
