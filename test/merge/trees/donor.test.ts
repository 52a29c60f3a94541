import { expect, test } from 'vitest';
import { CODE_LANGUAGES } from '../../../grammars/code-languages';
import { createParser } from '../../../src/entries/index';
import { Donor } from '../../../src/merge/trees/model/donor';
import { readNodes } from '../../../src/merge/trees/model/read-nodes';
import { caseFiles } from '../case-files';

test.each(CODE_LANGUAGES.map(({ name }) => name))(
  '%s: what is copied from the base is what would be read',
  async (name) => {
    const parser = await createParser(name);
    const cases = caseFiles().flatMap(({ language, cases }) => (language === name ? cases : []));
    expect(cases).not.toEqual([]);
    for (const { name: title, base, ours, theirs } of cases) {
      const { flat } = parser.parse(base);
      const donor = new Donor(flat, readNodes(flat));
      for (const text of [ours, theirs]) {
        const side = parser.parse(text).flat;
        expect(readNodes(side, donor), title).toEqual(readNodes(side));
      }
    }
  },
);
