import { EditorState } from '@codemirror/state';
import { registry } from 'treeswap';
import { type MergeOptions, type MergeResult, merge } from 'treeswap/merge';
import javascriptUrl from 'treeswap/wasm/tree-sitter-javascript.wasm.gz?url';
import pythonUrl from 'treeswap/wasm/tree-sitter-python.wasm.gz?url';
import { afterPause, count, onSwitch, showStatus, showSwitch } from '../dom';
import { Editor } from '../editor';
import { TIMEOUT_MS } from '../parse';
import { type Problem, problemOf, toProblem } from '../problems';
import { MERGE_EXAMPLES, type MergeExample } from './examples';
import { lineColours, setBase } from './line-colours';

const STYLES = ['merge', 'diff3', 'zdiff3'] as const;

registry.registerLanguage({ name: 'javascript', grammars: { 'web-tree-sitter': javascriptUrl } });
registry.registerLanguage({ name: 'python', grammars: { 'web-tree-sitter': pythonUrl } });

let example: MergeExample;
let conflictStyle: MergeOptions['conflictStyle'] = 'merge';
let latestRun = 0;

const [base, ours, theirs] = ['Base', 'Ours', 'Theirs'].map(
  (label) => new Editor(label.toLowerCase(), { label, extensions: lineColours, onChange: afterPause(run) }),
);
const readOnly = [lineColours, EditorState.readOnly.of(true)];
const results = {
  lines: new Editor('lines', { label: 'Merged by lines', extensions: readOnly }),
  structure: new Editor('structure', { label: 'Merged by treeswap', extensions: readOnly }),
};

function openExample(name: string): void {
  if (example) Object.assign(example, { base: base.text, ours: ours.text, theirs: theirs.text });
  example = MERGE_EXAMPLES[name];
  showSwitch('languages', Object.keys(MERGE_EXAMPLES), name);
  base.open(example.base);
  ours.open(example.ours);
  theirs.open(example.theirs);
  run();
}

async function run(): Promise<void> {
  const thisRun = ++latestRun;
  const options = { base: base.text, ours: ours.text, theirs: theirs.text, conflictStyle };
  const attempt = (language?: string): Promise<MergeResult | Error> =>
    merge({ ...options, language, limits: { timeoutMs: TIMEOUT_MS } }).catch((error: Error) => error);
  // Without a language, the merge is git's.
  const [byLines, byStructure] = await Promise.all([attempt(), attempt(example.language)]);
  if (thisRun !== latestRun) return;
  show('lines', byLines);
  show('structure', byStructure);
  for (const editor of [ours, theirs, results.lines, results.structure])
    editor.apply(setBase.of(options.base));
}

function show(id: keyof typeof results, result: MergeResult | Error): void {
  const editor = results[id];
  if (result instanceof Error) {
    editor.open('');
    editor.showProblems([problemOf(result)]);
    showStatus(`${id}-status`, 'failed', 'bad');
    return;
  }
  const { text, conflicts, warnings = [], fallback } = result;
  const at = (line: number, message: string, severity: Problem['severity']): Problem =>
    toProblem(message, editor.spanOfLine(line), severity);
  editor.open(text);
  editor.showProblems([
    ...(fallback && id === 'structure' ? [at(1, `Merged as lines: ${fallback}`, 'warning')] : []),
    ...conflicts.map(({ line, message }) => at(line, message, 'error')),
    ...warnings.map(({ line = 1, message }) => at(line, message, 'warning')),
  ]);
  if (conflicts.length > 0) showStatus(`${id}-status`, count(conflicts.length, 'conflict'), 'bad');
  else showStatus(`${id}-status`, 'no conflict', 'good');
}

showSwitch('styles', STYLES, conflictStyle);
onSwitch('styles', (name) => {
  conflictStyle = STYLES.find((style) => style === name);
  run();
});
onSwitch('languages', openExample);
openExample('JavaScript');
