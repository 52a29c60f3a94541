import grammar from '../../generated/yaml.js';
import type { Format } from '../formats/format';
import { yamlFormat } from '../formats/yaml/format';
import { referenceParser } from './reference-parser';

export const format: Format = { ...yamlFormat, reference: referenceParser(grammar) };
