import { type Node, Query, type QueryCapture } from 'treeswap';
import {
  afterPause,
  byId,
  count,
  element,
  excerpt,
  MAX_LIST_ITEMS,
  onSwitch,
  showList,
  showStatus,
  showSwitch,
} from './dom';
import { Editor } from './editor';
import { EXAMPLES, type Example } from './examples';
import { grammarColours, queryColours, setTree, treeColours } from './highlight';
import { firstDifference, formatTime, type Parse, TIMEOUT_MS, timedParse } from './parse';
import { loadParsers, type Parsers } from './parsers';
import { type Problem, problemOf, toProblem } from './problems';
import { TreeView } from './tree-view';

// Edits are kept in the examples, so they outlast a visit to another language.
let example: Example;
let backend = 'peg';
let parsers: Parsers['byName'] = new Map();
/** What each backend made of the source, or what it threw. */
let parses = new Map<string, Parse | Error>();
let latestLoad: Promise<Parsers>;

const source = new Editor('source', {
  label: 'Source',
  extensions: treeColours,
  onChange: afterPause(parseSource),
  onSelect: followSelection,
});
const grammar = new Editor('grammar', {
  label: 'Grammar',
  extensions: grammarColours,
  onChange: afterPause(loadGrammar),
});
const query = new Editor('query', {
  label: 'Query',
  extensions: queryColours,
  onChange: afterPause(runQuery),
});
const treeView = new TreeView(byId('tree'), revealInSource);
const anonymous = byId<HTMLInputElement>('anonymous');

function openExample(name: string): void {
  if (example) Object.assign(example, { source: source.text, query: query.text, grammar: grammar.text });
  example = EXAMPLES[name];
  parsers = new Map();
  parses = new Map();
  showSwitch('languages', Object.keys(EXAMPLES), name);
  byId('grammar-pane').hidden = 'language' in example;
  source.open(example.source);
  grammar.open(example.grammar);
  query.open(example.query);
  showParse();
  loadGrammar();
}

/** While the grammar is wrong, the last one that worked stays in use. */
async function loadGrammar(): Promise<void> {
  const load = loadParsers({ ...example, grammar: grammar.text });
  latestLoad = load;
  const { byName, problems } = await load;
  if (load !== latestLoad) return;
  const works = byName.size > 0;
  ('language' in example ? source : grammar).showProblems(problems);
  showStatus('grammar-status', works ? '' : 'has a mistake', 'bad');
  byId('tree').classList.toggle('stale', !works);
  if (!works) return;
  parsers = byName;
  if (!parsers.has(backend)) backend = 'peg';
  parseSource();
}

function parseSource(): void {
  parses = new Map();
  for (const [name, parser] of parsers) {
    try {
      parses.set(name, timedParse(parser, source.text));
    } catch (error) {
      parses.set(name, error as Error);
    }
  }
  showParse();
}

function currentParse(): Parse | undefined {
  const parse = parses.get(backend);
  return parse instanceof Error ? undefined : parse;
}

function showParse(): void {
  const times = [...parses.values()].map((parse) =>
    parse instanceof Error ? 'failed' : formatTime(parse.milliseconds),
  );
  showSwitch('backends', [...parses.keys()], backend, times);
  showAgreement();

  const problems = sourceProblems();
  source.showProblems(problems);
  showStatus('source-status', problems.length > 0 ? count(problems.length, 'problem') : '', 'bad');

  const tree = currentParse()?.tree ?? null;
  source.apply(setTree.of(tree));
  source.mark('selected-node', []);
  treeView.show(tree, anonymous.checked);
  showStatus('tree-status', tree ? count(tree.rootNode.descendantCount, 'node') : '');
  if (source.hasFocus) followSelection();
  runQuery();
}

function sourceProblems(): Problem[] {
  const parse = parses.get(backend);
  if (!parse || parse instanceof Error) return parse ? [problemOf(parse)] : [];
  try {
    const diagnostics =
      'check' in example ? example.check(source.text, parse.parser) : parse.tree.diagnostics;
    return diagnostics.map((diagnostic) => toProblem(diagnostic.message, diagnostic));
  } catch (error) {
    return [problemOf(error)];
  }
}

function showAgreement(): void {
  const tree = currentParse()?.tree;
  const [, other] = [...parses].find(([name]) => name !== backend) ?? [];
  if (!tree || !other || other instanceof Error) {
    showStatus('agreement', '');
    return;
  }
  const node = firstDifference(tree, other.tree);
  if (node) {
    const { row, column } = node.startPosition;
    const text = `The trees differ at ${row + 1}:${column + 1}`;
    showStatus('agreement', element('button', { type: 'button', onclick: () => reveal(node) }, text), 'bad');
  } else showStatus('agreement', '✓ The trees agree', 'good');
}

function runQuery(): void {
  const tree = currentParse()?.tree;
  let captures: QueryCapture[] = [];
  let status = '';
  try {
    if (tree && query.text.trim()) {
      captures = new Query(tree.language, query.text).captures(tree.rootNode, {
        limits: { timeoutMs: TIMEOUT_MS },
      });
      status = count(captures.length, 'capture');
    }
    query.showProblems([]);
  } catch (error) {
    query.showProblems([problemOf(error)]);
  }
  showStatus('query-status', status);
  source.mark(
    'captured',
    captures.map(({ node }) => node),
  );
  const items = captures
    .slice(0, MAX_LIST_ITEMS)
    .map(({ name, node }) => ({ label: `@${name}`, text: excerpt(node.text), onPick: () => reveal(node) }));
  showList('captures', items);
}

function followSelection(): void {
  const { selection } = source;
  const node = treeView.selectSpan(selection);
  // A range that the user selected shows itself, and marking the root would colour everything.
  const isCaret = selection.startIndex === selection.endIndex;
  source.mark('selected-node', node?.parent && isCaret ? [node] : []);
}

function revealInSource(node: Node): void {
  source.mark('selected-node', [node]);
  source.reveal(node);
}

function reveal(node: Node): void {
  treeView.select(node);
  revealInSource(node);
}

onSwitch('languages', openExample);
onSwitch('backends', (name) => {
  backend = name;
  showParse();
});
anonymous.addEventListener('change', showParse);
openExample('TOML');
