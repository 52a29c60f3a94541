import { readdirSync } from 'node:fs';
import { describe, it } from 'vitest';
import { describeSpec } from '../../src/testing/index';

const folder = new URL('../../grammars/', import.meta.url);

for (const file of readdirSync(folder, { recursive: true })) {
  if (file.endsWith('.spec')) describeSpec(new URL(file, folder), { describe, it, backend: 'peg' });
}

describe('on json.ebnf', () => {
  describeSpec(new URL('examples/json.spec', folder), {
    describe,
    it,
    grammar: new URL('examples/json.ebnf', folder),
  });
});
