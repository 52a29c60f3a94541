import type { ParseRequest, ParseSession, QueryInspection } from '../../src/parser/backend';
import { LimitError, LoadError, messageOf } from '../../src/tree/errors';
import { editsFor, findReplacements } from '../../src/tree/find-edits';
import type { NodeTypes } from '../../src/tree/node-types';
import { isError } from '../../src/tree/realm';
import { KIND_MASK, TAG } from '../../src/tree/records';
import { SourceText } from '../../src/tree/source-text';
import type { TreeBuilder } from '../../src/tree/tree-builder';
import { TreeCopier } from './copy-tree';
import { describeMistake } from './describe-mistake';
import { MistakeFinder } from './find-mistakes';
import { inspectQuery } from './inspect-query';
import { type Instance, LARGEST_HEAP_BYTES, OUT_OF_MEMORY } from './instance';
import { readChildRoles } from './language-tables';
import { OldRecords } from './old-records';
import { ParseTable } from './parse-table';
import { SubtreeReader } from './subtree';
import { WasmParser } from './wasm-parser';

/** Parsers need no `delete()`, so only those that parsed last keep a tree. */
const MOST_KEPT_TREES = 8;
/** A heap cannot shrink, so one that has grown past this is dropped after the parse. */
const LARGEST_KEPT_HEAP_BYTES = 2 ** 28;
const MISTAKES_PER_CHECKPOINT = 256;

/** A session's last tree without mistakes. Others are no use: recovery takes other paths around reused nodes. */
interface KeptTree {
  readonly address: number;
  readonly source: SourceText;
  readonly records: Int32Array;
}

/** Everything that lives in one heap. */
interface Workspace {
  readonly parser: WasmParser;
  readonly table: ParseTable;
  readonly kept: Map<ParseSession, KeptTree>;
}

/** Parses one language for any number of sessions. */
export class Engine {
  readonly #nodeTypes: NodeTypes;
  readonly #copier: TreeCopier;
  readonly #instantiate: () => Instance;
  #idle: Workspace | undefined;
  /** A query may be made in the middle of a parse, so queries have a heap of their own. */
  #inspector: Instance | undefined;

  constructor(nodeTypes: NodeTypes, instance: Instance, instantiate: () => Instance) {
    this.#nodeTypes = nodeTypes;
    this.#copier = new TreeCopier(nodeTypes, readChildRoles(instance));
    this.#instantiate = instantiate;
    this.#idle = workspaceIn(instance);
  }

  createSession(): ParseSession {
    const session: ParseSession = {
      parse: (request, builder) => this.#parse(session, request, builder),
      reset: () => this.#idle && release(this.#idle, session),
    };
    return session;
  }

  inspectQuery(source: string): QueryInspection | undefined {
    const instance = this.#inspector ?? this.#instantiate();
    this.#inspector = undefined;
    const result = inspectQuery(instance, source);
    this.#inspector = instance;
    return result;
  }

  /** The workspace is taken for the while, so a parse after a failure, or from a callback, gets a new one. */
  #parse(session: ParseSession, request: ParseRequest, builder: TreeBuilder): void {
    const workspace = this.#idle ?? workspaceIn(this.#instantiate());
    this.#idle = undefined;
    workspace.parser.wasStopped = false;
    try {
      if (!this.#parseFromKept(workspace, session, request, builder)) {
        this.#parseAfresh(workspace, session, request, builder);
      }
    } catch (thrown) {
      if (workspace.parser.wasStopped) this.#putBack(workspace);
      throw explain(thrown, workspace.parser.index, request.text.length);
    }
    this.#putBack(workspace);
  }

  #putBack(workspace: Workspace): void {
    if (workspace.parser.instance.heapSize <= LARGEST_KEPT_HEAP_BYTES) this.#idle = workspace;
  }

  /** The edits come from comparing the texts, so nothing depends on the caller's being right. */
  #parseFromKept(
    workspace: Workspace,
    session: ParseSession,
    request: ParseRequest,
    builder: TreeBuilder,
  ): boolean {
    const { parser, kept } = workspace;
    const old = kept.get(session);
    if (!old || !request.oldTree || request.includedRanges) return false;
    const source = new SourceText(request.text);
    const replacements = findReplacements(old.source.text, source.text);
    const address = parser.reparse(request, old.address, editsFor(replacements, old.source, source));
    if (address === 0) return false;
    const root = parser.rootSlot(address);
    const { words } = parser.instance;
    if (new SubtreeReader(words).read(root).hasError) {
      parser.deleteTree(address);
      return false;
    }
    const oldRecords = new OldRecords(old.records, this.#nodeTypes.kinds, replacements);
    const { records } = this.#copier.copy(words, root, oldRecords);
    builder.adopt(records);
    keep(workspace, session, { address, source, records });
    return true;
  }

  #parseAfresh(
    workspace: Workspace,
    session: ParseSession,
    request: ParseRequest,
    builder: TreeBuilder,
  ): void {
    const { parser } = workspace;
    // While the caller edits, the last good tree waits for the mistake to be mended.
    if (!request.oldTree) release(workspace, session);
    const address = parser.parse(request);
    if (address === 0) throw new LoadError('web-tree-sitter cannot parse with this grammar.');
    const root = parser.rootSlot(address);
    const { instance } = parser;
    const { records, remarks } = this.#copier.copy(instance.words, root);
    builder.adopt(records, remarks);
    const { hasError } = new SubtreeReader(instance.words).read(root);
    if (hasError) {
      const { types, kinds } = this.#nodeTypes;
      const rootName = kinds[records[TAG] & KIND_MASK].type;
      const { text, checkpoint } = request;
      let count = 0;
      new MistakeFinder(workspace.table, instance.words, text, (mistake) => {
        if (++count % MISTAKES_PER_CHECKPOINT === 0) checkpoint(text.length, true);
        builder.report(describeMistake(mistake, text, types, rootName));
      }).find(root);
    }
    if (hasError || request.includedRanges) parser.deleteTree(address);
    else keep(workspace, session, { address, source: new SourceText(request.text), records });
  }
}

function workspaceIn(instance: Instance): Workspace {
  return { parser: new WasmParser(instance), table: new ParseTable(instance), kept: new Map() };
}

function keep(workspace: Workspace, session: ParseSession, tree: KeptTree): void {
  const { kept } = workspace;
  release(workspace, session);
  kept.set(session, tree);
  if (kept.size > MOST_KEPT_TREES) release(workspace, [...kept.keys()][0]);
}

function release({ parser, kept }: Workspace, session: ParseSession): void {
  const tree = kept.get(session);
  kept.delete(session);
  if (tree) parser.deleteTree(tree.address);
}

/** Puts the runtime's own failures in our terms. What a callback threw passes through. */
function explain(thrown: unknown, index: number, length: number): unknown {
  if (thrown === OUT_OF_MEMORY) {
    return new LimitError(
      'maxInputLength',
      `The input is ${length} long, too much for web-tree-sitter: its heap of at most ${LARGEST_HEAP_BYTES / 2 ** 30} GiB cannot hold the tree, whatever limits.maxInputLength allows (stopped at index ${index}). Split the input, or use another backend.`,
    );
  }
  if (isError(thrown) && thrown.name === 'RangeError' && /call stack/.test(thrown.message)) {
    return new LimitError('maxDepth', `The input nests too deeply for web-tree-sitter at index ${index}.`, {
      cause: thrown,
    });
  }
  if (!isError(thrown) || thrown.name !== 'RuntimeError') return thrown;
  return new LoadError(`The grammar's code failed near index ${index}: ${messageOf(thrown)}`, {
    cause: thrown,
  });
}
