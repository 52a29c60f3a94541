import type { MergeTraits } from '../merge-traits';

export const jsonMerge: MergeTraits = { indentation: 'cosmetic' };
