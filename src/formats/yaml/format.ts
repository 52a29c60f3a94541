import type { EditedFormat } from '../edit/editor';
import { YamlContents } from './contents';
import { LinkedEditor } from './edit/editor';
import { oldTypeOf } from './schema';

/** Its options are `version`, which the command line calls `yamlVersion`, `stream` and `maxAliasLength`. */
export const yamlFormat: EditedFormat = {
  title: 'YAML',
  tableNoun: 'a mapping',
  Editor: LinkedEditor,
  open: (parsed) => new YamlContents(parsed),
  hold: (scalar) => (typeof scalar === 'object' && scalar ? scalar.text : scalar),
  foreignTypeOf: oldTypeOf,
  readLiteral(text, parse) {
    const contents = parse(`v: ${text}`);
    const [mistake] = contents.syntaxProblems.length > 0 ? contents.syntaxProblems : contents.read().problems;
    if (mistake) return { reason: mistake.message };
    const entry = (contents.find(['v']) ?? contents.find([0, 'v']))?.entry;
    const isWhole = entry?.valueNode?.endIndex === 'v: '.length + text.length;
    if (!isWhole) return { reason: 'Nothing may stand around it' };
    return /[\r\n]/.test(text) ? { reason: 'It must be on one line' } : { value: entry.value };
  },
};
