import grammar from '../../generated/yaml.js';
import type { Format } from '../formats/format';
import { yamlFormat } from '../formats/yaml/format';
import { yamlMerge } from '../formats/yaml/merge';
import { referenceParser } from './reference-parser';

export const format: Format = { ...yamlFormat, merge: yamlMerge, reference: referenceParser(grammar) };
