import {
  LoadError,
  type LoadedGrammar,
  type LoadOptions,
  type ParseRequest,
  type TreeBuilder,
} from '../../src/entries/core';
import { requireFrom } from '../load-package';
import { asNativeGrammar, locateAddon, type NativeGrammar } from './addon';
import { NativeKinds } from './kinds';
import { type CopiedTree, type GrammarAddress, RECORD_WORDS } from './messages';
import { ParsingThread } from './parsing-thread';

const NODES_PER_CHECKPOINT = 4096;

let sharedThread: ParsingThread | undefined;

export async function loadNativeGrammar(source: unknown, options: LoadOptions): Promise<LoadedGrammar> {
  const native = asNativeGrammar(source);
  if (!native) {
    throw new LoadError(
      "The tree-sitter backend takes what a grammar package exports, such as `await import('tree-sitter-python')`.",
    );
  }
  const job = { addon: locateAddon(), grammar: addressOf(native), text: '' };
  await startThread();
  // A grammar that the addon refuses should fail here, not at the first parse.
  liveThread().parse(job, () => {});
  const kinds = new NativeKinds(native.nodeTypeInfo ?? []);
  const parse = ({ text, checkpoint }: ParseRequest, builder: TreeBuilder): void =>
    fill(builder, liveThread().parse({ ...job, text }, checkpoint), kinds, () => checkpoint(text.length));
  return {
    name: native.name ?? options.name ?? nameAt(job.grammar),
    nodeTypes: kinds.nodeTypes,
    createSession: () => ({ parse }),
  };
}

function liveThread(): ParsingThread {
  if (!sharedThread || sharedThread.isDead) sharedThread = new ParsingThread();
  return sharedThread;
}

async function startThread(): Promise<void> {
  try {
    await liveThread().started;
  } catch (cause) {
    sharedThread = undefined;
    throw new LoadError(`Cannot start a thread for the tree-sitter addon: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** A grammar object cannot cross threads, so the worker loads the file that it came from. */
function addressOf({ language }: NativeGrammar): GrammarAddress {
  for (const [file, loaded] of Object.entries(requireFrom(process.execPath).cache)) {
    if (!file.endsWith('.node') || !loaded?.exports) continue;
    const { exports } = loaded;
    if (exports.language === language) return { file };
    const key = Object.keys(exports).find((name) => exports[name]?.language === language);
    if (key !== undefined) return { file, key };
  }
  throw new LoadError('Cannot find the .node file of this grammar. Load it with `import` or `require`.');
}

/** Newer packages do not export their name. */
function nameAt({ file, key }: GrammarAddress): string | null {
  return (
    key ?? /tree[-_]sitter[-_]([\w-]+?)(?:_binding)?\.node$/.exec(file)?.[1].replaceAll('-', '_') ?? null
  );
}

function fill(
  builder: TreeBuilder,
  { records, kinds: kindNames, fields: fieldNames }: CopiedTree,
  kinds: NativeKinds,
  checkpoint: () => void,
): void {
  const byPlace = new Map<number, number>();
  const kindAt = (name: number, parent: number, field: number): number => {
    const place = (field * (kindNames.length + 1) + parent + 1) * kindNames.length + name;
    const kind = byPlace.get(place) ?? kinds.kindOf(kindNames[name], kindNames[parent], fieldNames[field]);
    byPlace.set(place, kind);
    return kind;
  };
  const fields = Array.from(fieldNames, (name) => (name ? kinds.nodeTypes.fieldId(name) : 0));
  const openEnds: number[] = [];
  const namesByDepth: number[] = [];
  const closeDownTo = (depth: number): void => {
    while (openEnds.length > depth) builder.close(openEnds.pop() as number);
  };
  for (let at = 0; at < records.length; at += RECORD_WORDS) {
    if (at % (RECORD_WORDS * NODES_PER_CHECKPOINT) === 0) checkpoint();
    const [depth, name, field, flags, start, end] = records.subarray(at, at + RECORD_WORDS);
    closeDownTo(depth);
    builder.open(kindAt(name, namesByDepth[depth - 1] ?? -1, field), start, fields[field], flags);
    namesByDepth[depth] = name;
    openEnds.push(end);
  }
  closeDownTo(0);
}
