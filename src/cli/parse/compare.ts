import type { Parser, Tree, TreeCursor } from '../../entries/index';
import { CommandError, displayName, EXIT_FINDINGS, print, raiseExitCode, readInput } from '../io';
import { type LanguageOptions, languageNameFor, parserFor, registryFor } from '../language-options';
import { limitsFrom } from '../limit-options';
import { describeNode, describePoint, gotoNextNode } from './describe';

interface Difference {
  /** `line:column` */
  readonly at: string;
  /** What stands there, by backend. */
  readonly nodes: Record<string, string>;
}

/** Says whether the backends give one tree for a file, or else where the trees first differ. */
export async function compareBackends(
  path: string,
  options: LanguageOptions,
  asJson: boolean,
): Promise<void> {
  const parsers = await contenders(path, options);
  const input = readInput(path);
  const results = [...parsers].map(([name, parser]) => ({
    name,
    tree: parser.parse(input, null, { limits: limitsFrom(options) }),
  }));
  const [first, ...others] = results;
  let difference: Difference | undefined;
  for (const other of others) difference ??= firstDifference(first, other);
  const errorsOn = results.filter(({ tree }) => tree.rootNode.hasError).map(({ name }) => name);
  const hasError = errorsOn.length > 0;
  if (difference || hasError) raiseExitCode(EXIT_FINDINGS);

  const file = displayName(path);
  const backends = [...parsers.keys()];
  if (asJson) {
    print(`${JSON.stringify({ file, backends, agree: !difference, errorsOn, difference })}\n`);
  } else if (difference) {
    const sides = Object.entries(difference.nodes).map(([name, node]) => `  ${name}: ${node}\n`);
    const errors = hasError ? `  the text has errors on ${listNames(errorsOn)}\n` : '';
    print(`${file}:${difference.at}: the trees differ\n${sides.join('')}${errors}`);
  } else {
    print(`${file}: ${listNames(backends)} agree${hasError ? ', on a tree with errors' : ''}\n`);
  }
}

function listNames(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names);
}

/** The language's own backends, and the backend or grammar that the options name. */
async function contenders(path: string, options: LanguageOptions): Promise<Map<string, Parser>> {
  const parsers = new Map<string, Parser>();
  const add = (parser: Parser, name = String(parser.language?.backend)): unknown => parsers.set(name, parser);
  const language = await languageNameFor(path, { language: options.language });
  const registry = await registryFor(path);
  const backends = Object.keys(registry.languages.find(({ name }) => name === language)?.grammars ?? {});
  const reasons: string[] = [];
  for (const backend of backends) {
    const availability = await registry.availability(backend, language);
    if (availability.available) add(await parserFor(path, { language, backend }));
    else reasons.push(`\n  ${backend}: ${availability.reason}`);
  }
  if (backends.length === 0 && (language !== undefined || options.grammar === undefined))
    add(await parserFor(path, { language }));
  if (options.backend ?? options.grammar) add(await parserFor(path, options), options.grammar);
  if (parsers.size > 1) return parsers;
  throw new CommandError(
    `Comparing ${displayName(path)} needs two backends. Name another with --backend or --grammar.${reasons.join('')}`,
  );
}

interface Result {
  readonly name: string;
  readonly tree: Tree;
}

function firstDifference(left: Result, right: Result): Difference | undefined {
  const { text } = left.tree;
  const cursors = [left.tree.walk(), right.tree.walk()];
  const differ = (cursor: TreeCursor, [inLeft, inRight]: string[]): Difference => ({
    at: describePoint(cursor.startPosition, text),
    nodes: { [left.name]: inLeft, [right.name]: inRight },
  });
  for (let moved = [true, true]; moved.includes(true); moved = cursors.map(gotoNextNode)) {
    const nodes = cursors.map((cursor, side) =>
      moved[side] ? `${describeNode(cursor, text)} at depth ${cursor.currentDepth}` : 'no more nodes',
    );
    if (nodes[0] !== nodes[1]) return differ(cursors[moved.indexOf(true)], nodes);
  }
  const verdicts = [left, right].map(({ tree }) => (tree.rootNode.hasError ? 'an error' : 'no error'));
  return verdicts[0] === verdicts[1] ? undefined : differ(cursors[0], verdicts);
}
