import grammar from '../../generated/json.js';
import type { Format } from '../formats/format';
import { jsonFormat } from '../formats/json/format';
import { jsonMerge } from '../formats/json/merge';
import { referenceParser } from './reference-parser';

export const format: Format = { ...jsonFormat, reference: referenceParser(grammar), merge: jsonMerge };
