/** Where a thread can find a grammar: the compiled file, and the export in it if it holds several. */
export interface GrammarAddress {
  readonly file: string;
  readonly key?: string;
}

export interface Job {
  readonly addon: string;
  readonly grammar: GrammarAddress;
  readonly text: string;
}

export interface KindName {
  readonly type: string;
  readonly named: boolean;
  readonly grammarType: string;
}

export const RECORD_WORDS = 6;

export interface CopiedTree {
  /** For each node in document order: depth, kind, field, flags, start index and end index. */
  readonly records: Int32Array;
  readonly kinds: readonly KindName[];
  /** Names by the records' field numbers. Number 0 means no field. */
  readonly fields: readonly (string | undefined)[];
}

export type Reply = { readonly tree: CopiedTree } | { readonly failure: string };

export type Port = import('node:worker_threads').MessagePort;

export const STATE = { idle: 0, working: 1, dead: 2 } as const;

export interface WorkerSetup {
  readonly port: Port;
  /** One-word views of memory that the threads share. */
  readonly state: Int32Array;
  readonly isCancelled: Int32Array;
  readonly progress: Int32Array;
  readonly flags: { readonly extra: number; readonly missing: number; readonly hasError: number };
}

export interface WatcherSetup extends WorkerSetup {
  readonly program: string;
  /** Takes a `Reply` that says why the parsing thread died. */
  readonly deaths: Port;
}
