import type { MergeTraits } from '../merge-traits';

export const tomlMerge: MergeTraits = {};
