import { requireFrom } from '../load-package';
import {
  type CopiedTree,
  type Job,
  type KindName,
  RECORD_WORDS,
  type Reply,
  STATE,
  type WorkerSetup,
} from './messages';

const CHUNK_LENGTH = 4096;
const NATIVE_BYTES_PER_NODE = 256;

interface AddonNode {
  readonly typeId: number;
  readonly grammarId: number;
  readonly type: string;
  readonly grammarType: string;
  readonly isNamed: boolean;
  readonly isExtra: boolean;
  readonly isMissing: boolean;
  readonly hasError: boolean;
  readonly descendantCount: number;
}

interface AddonCursor {
  readonly currentNode: AddonNode;
  readonly currentFieldId: number | undefined;
  readonly currentFieldName: string | undefined;
  readonly nodeTypeId: number;
  readonly startIndex: number;
  readonly endIndex: number;
  gotoFirstChild(): boolean;
  gotoNextSibling(): boolean;
  gotoParent(): boolean;
}

interface AddonTree {
  readonly rootNode: AddonNode;
  walk(): AddonCursor;
  _cacheNode(): void;
  ballast?: ArrayBuffer;
}

interface AddonParser {
  setLanguage(grammar: unknown): AddonParser;
  parse(read: (index: number) => string): AddonTree;
}

/** Answers each job with a copy of its tree. */
export function serve({ port, state, isCancelled, progress, flags }: WorkerSetup): void {
  const parsers = new Map<string, AddonParser>();

  function parserFor({ addon, grammar: { file, key } }: Job): AddonParser {
    const id = JSON.stringify([addon, file, key]);
    let parser = parsers.get(id);
    if (!parser) {
      const load = requireFrom(addon);
      const Parser = load(addon) as new () => AddonParser;
      const grammar = key === undefined ? load(file) : load(file)[key];
      parser = new Parser();
      try {
        parser.setLanguage(grammar);
      } catch (error) {
        // Older addons fail here with a TypeError that says nothing of versions.
        throw new Error(
          `it refuses this grammar, which is likely too new for it (${(error as Error).message}). Run: npm install tree-sitter@latest`,
        );
      }
      parsers.set(id, parser);
    }
    return parser;
  }

  /** The binding leaks each progress callback, so a parse is stopped by ending its input instead. */
  function readChunk(text: string, index: number): string {
    if (Atomics.load(isCancelled, 0)) return '';
    Atomics.store(progress, 0, index);
    const end = index + CHUNK_LENGTH;
    const splitsPair = (text.codePointAt(end - 1) ?? 0) > 0xffff;
    return text.slice(index, splitsPair ? end + 1 : end);
  }

  function copy(tree: AddonTree): CopiedTree {
    // Each node is seen once, and the binding's cache of nodes would cost more than the tree.
    tree._cacheNode = () => {};
    const { descendantCount, hasError: holdsErrors } = tree.rootNode;
    // The collector does not see native memory. Untouched pages take no room, but make it come in time.
    tree.ballast = new ArrayBuffer(Math.min(descendantCount * NATIVE_BYTES_PER_NODE, 2 ** 27));
    const records = new Int32Array(descendantCount * RECORD_WORDS);
    const kinds: KindName[] = [];
    const kindNumbers = new Map<number, number>();
    const fields: (string | undefined)[] = [];
    const cursor = tree.walk();
    let length = 0;
    for (let depth = 0; depth >= 0 && !Atomics.load(isCancelled, 0); ) {
      const node = cursor.currentNode;
      const ids = cursor.nodeTypeId * 0x10000 + node.grammarId;
      if (!kindNumbers.has(ids)) {
        kindNumbers.set(ids, kinds.length);
        kinds.push({ type: node.type, named: node.isNamed, grammarType: node.grammarType });
      }
      const field = cursor.currentFieldId ?? 0;
      if (field > 0) fields[field] ??= cursor.currentFieldName;
      const errorFlags =
        holdsErrors && node.hasError ? flags.hasError | (node.isMissing ? flags.missing : 0) : 0;
      records[length++] = depth;
      records[length++] = kindNumbers.get(ids) as number;
      records[length++] = field;
      records[length++] = errorFlags | (node.isExtra ? flags.extra : 0);
      records[length++] = cursor.startIndex;
      records[length++] = cursor.endIndex;
      if (cursor.gotoFirstChild()) depth++;
      else while (!cursor.gotoNextSibling() && --depth >= 0) cursor.gotoParent();
    }
    return { records: records.subarray(0, length), kinds, fields };
  }

  port.on('message', (job: Job) => {
    try {
      const tree = copy(parserFor(job).parse((index) => readChunk(job.text, index)));
      port.postMessage({ tree } satisfies Reply, [tree.records.buffer as ArrayBuffer]);
    } catch (error) {
      port.postMessage({ failure: String((error as Error).message) } satisfies Reply);
    }
    Atomics.store(state, 0, STATE.idle);
    Atomics.notify(state, 0);
  });
}
