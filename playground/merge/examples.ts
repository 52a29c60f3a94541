export interface MergeExample {
  readonly language: string;
  base: string;
  ours: string;
  theirs: string;
}

type Replacement = readonly [old: string, now: string];

function example(language: string, base: string, ours: Replacement[], theirs: Replacement[]): MergeExample {
  const edited = (edits: Replacement[]): string =>
    edits.reduce((text, [old, now]) => text.replace(old, now), base);
  return { language, base, ours: edited(ours), theirs: edited(theirs) };
}

const MANIFEST = `[package]
name = "harbour"
version = "0.3.0"
edition = "2021"

[dependencies]
serde = "1.0" # for the tide tables
`;

const PACKAGE = `{
  "scripts": {
    "build": "tsc",
    "lint": "biome check",
    "start": "node dist/main.js"
  }
}
`;

const WORKFLOW = `jobs:
  test:
    runs-on: ubuntu-22.04
    timeout-minutes: 10
    env:
      CI: true
    steps:
      - run: npm test
`;

const CART = `import { sum } from './maths.js';

export class Cart {
  total() {
    return sum(this.prices);
  }
}
`;

const TIDES = `def report(tides):
    for tide in tides:
        print(tide.time, tide.height)
    return len(tides)
`;

export const MERGE_EXAMPLES: Record<string, MergeExample> = {
  TOML: example(
    'toml',
    MANIFEST,
    [
      ['0.3.0', '0.4.0'],
      ['tables\n', 'tables\ntime = "0.3"\n'],
    ],
    [
      ['2021', '2024'],
      ['tables\n', 'tables\ntokio = "1"\n'],
    ],
  ),
  // Git merges this one cleanly, into an object that has one key twice.
  JSON: example(
    'json',
    PACKAGE,
    [['    "build"', '    "test": "vitest",\n    "build"']],
    [['main.js"', 'main.js",\n    "test": "jest"']],
  ),
  YAML: example(
    'yaml',
    WORKFLOW,
    [
      ['22.04', '24.04'],
      ['true\n', 'true\n      TZ: UTC # the tests print dates\n'],
    ],
    [
      ['10', '20'],
      ['true\n', 'true\n      WORKERS: 2\n'],
    ],
  ),
  JavaScript: example(
    'javascript',
    CART,
    [
      ['{ sum }', '{ round, sum }'],
      ['sum(this.prices)', 'round(sum(this.prices))'],
      ['  }\n', '  }\n\n  clear() {\n    this.prices = [];\n  }\n'],
    ],
    [
      ['{ sum }', '{ max, sum }'],
      ['  }\n', '  }\n\n  dearest() {\n    return max(this.prices);\n  }\n'],
    ],
  ),
  Python: example(
    'python',
    TIDES,
    [['        print', '        if tide.is_high:\n            print']],
    [['tide.height', 'tide.height, sep=" | "']],
  ),
};
