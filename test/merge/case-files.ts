// Reads the merge cases in cases/, whose README describes them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = join(import.meta.dirname, 'cases');
const FIELDS = ['base', 'ours', 'theirs', 'expected', 'conflicts', 'fallback', 'options'];

/** A field's text is the rest of its line, or else the lines below, without the blank ones before the next case. */
function textOf(rest, below, isLast) {
  if (rest === '') return isLast ? below.replace(/(^|\n)\n+$/, '$1') : below;
  if (below.trim() !== '') throw new Error(`"${rest}" is followed by more text`);
  return rest.startsWith('"') ? JSON.parse(rest) : `${rest}\n`;
}

function readCase(text) {
  const [heading, ...fields] = text.split(/^@@ /m);
  const found = { name: heading.split('\n')[0] };
  fields.forEach((field, at) => {
    const [, name, rest, below] = /^(\S*) *(.*)\n?([\s\S]*)/.exec(field);
    if (!FIELDS.includes(name) || name in found)
      throw new Error(`${found.name}: unknown or repeated "@@ ${name}"`);
    found[name] = textOf(rest, below, at === fields.length - 1);
  });
  const missing = ['base', 'ours', 'theirs'].find((name) => !(name in found));
  if (missing) throw new Error(`${found.name}: "@@ ${missing}" is missing`);
  if (found.expected === undefined && !found.conflicts) {
    throw new Error(`${found.name}: needs "@@ expected" or "@@ conflicts"`);
  }
  return { ...found, options: JSON.parse(found.options ?? '{}') };
}

export function caseFiles() {
  return readdirSync(FOLDER, { recursive: true })
    .filter((file) => file.endsWith('.txt'))
    .sort()
    .map((file) => {
      const [folder] = file.split(/[\\/]/);
      const cases = readFileSync(join(FOLDER, file), 'utf8')
        .split(/^@@ case /m)
        .slice(1)
        .map(readCase);
      return { file, language: folder === 'lines' ? undefined : folder, cases };
    });
}
