import { readFileSync } from 'node:fs';
import peggy from 'peggy';
import { built, printTable, type Row, race, type Suite } from '../harness';
import { walk } from '../walk';

const example = (name: string): URL => new URL(`../../grammars/examples/${name}`, import.meta.url);

export const run: Suite = async (samples) => {
  const { Language, Parser } = await built('index');
  const citrus = new Parser(await Language.load(example('json.citrus')));
  const ebnf = new Parser(await Language.load(example('json.ebnf')));
  const longest = new Parser(await Language.load(example('json.ebnf'), { longestMatch: true }));
  const peer = peggy.generate(readFileSync(new URL('../grammars/json.peggy', import.meta.url), 'utf8'));
  const rows: Row[] = [];
  for (const { name, text } of samples.filter(({ language }) => language === 'json')) {
    const trees = [citrus.parse(text), ebnf.parse(text), longest.parse(text)];
    if (trees.some(({ rootNode }) => rootNode.hasError)) {
      console.log(`${name} is left out: these grammars read strict JSON.`);
      continue;
    }
    const expected = walk(peer.parse(text));
    if (trees.some(({ rootNode }) => walk(rootNode) !== expected))
      console.log(`The trees of ${name} differ.`);
    const ms = await race({
      peggy: () => peer.parse(text),
      citrus: () => citrus.parse(text),
      ebnf: () => ebnf.parse(text),
      longest: () => longest.parse(text),
    });
    rows.push([name, ms.peggy / ms.citrus, ms.peggy / ms.ebnf, ms.peggy / ms.longest]);
  }
  printTable(
    "A user's JSON grammar: times faster than the same grammar in Peggy",
    ['Citrus', 'EBNF', 'EBNF, longestMatch'],
    rows,
  );
};
