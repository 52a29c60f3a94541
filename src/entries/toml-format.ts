import grammar from '../../generated/toml.js';
import type { Format } from '../formats/format';
import { tomlFormat } from '../formats/toml/format';
import { tomlMerge } from '../formats/toml/merge';
import { referenceParser } from './reference-parser';

export const format: Format = { ...tomlFormat, reference: referenceParser(grammar), merge: tomlMerge };
