import { LoadError } from '../../src/tree/errors';
import { missingFunctions } from './missing-functions';
import { type Footprint, footprintOf } from './wasm-module';

const PAGE_BYTES = 2 ** 16;
/** The runtime declares both, and neither can be changed. */
const INITIAL_HEAP_BYTES = 2 ** 25;
export const LARGEST_HEAP_BYTES = 2 ** 31;
/** The stack lies below all data, so that overflowing it traps instead of overwriting. */
const STACK_BYTES = 2 ** 20;

/** Thrown through the runtime when its heap cannot grow. */
export const OUT_OF_MEMORY = Symbol('out of memory');

export type WasmFunction = (...values: number[]) => number;

/** What the runtime calls during a parse. */
export interface Callbacks {
  /** Writes text from `index` on at `address`, and gives the number of code units. */
  read(address: number, index: number): number;
  /** True stops the parse. */
  progress(index: number, hasError: boolean): boolean;
  log(message: string, isLex: boolean): void;
}

/**
 * The runtime and one grammar, linked in a heap of their own. web-tree-sitter's JavaScript keeps one heap for
 * the whole process, which cannot shrink or outlive a failure; this one is simply dropped, and shares nothing
 * with a program's own use of web-tree-sitter.
 */
export class Instance {
  /** The runtime's C functions. */
  readonly call: Readonly<Record<string, WasmFunction>>;
  /** What to instantiate the grammar with, before `attach`. */
  readonly grammarImports: WebAssembly.Imports;
  /** The word index of the buffer that the runtime passes structures through. */
  readonly transfer: number;
  /** Views of the heap. Any call may replace them. */
  words!: Int32Array;
  halves!: Uint16Array;
  bytes!: Uint8Array;
  callbacks: Callbacks | undefined;
  /** The address of the language. */
  language = 0;
  readonly #memory: WebAssembly.Memory;
  readonly #table: WebAssembly.Table;
  readonly #grammarBase: number;
  readonly #addresses = new Map<string, WebAssembly.Global>();
  #grammarExports: WebAssembly.Exports = {};

  constructor(runtime: WebAssembly.Module, grammar: WebAssembly.Module) {
    const own = footprintOf(runtime) as Footprint;
    const { dataSize, dataAlignment, tableSize } = footprintOf(grammar) as Footprint;
    const grammarTableBase = 1 + own.tableSize;
    this.#memory = new WebAssembly.Memory({
      initial: INITIAL_HEAP_BYTES / PAGE_BYTES,
      maximum: LARGEST_HEAP_BYTES / PAGE_BYTES,
    });
    this.#table = new WebAssembly.Table({ element: 'anyfunc', initial: grammarTableBase + tableSize });
    this.#refreshViews();
    const shared = {
      memory: this.#memory,
      __indirect_function_table: this.#table,
      __stack_pointer: variable(STACK_BYTES),
    };
    const env = { ...shared, ...this.#hostFunctions(), __memory_base: STACK_BYTES, __table_base: 1 };
    const bounds = {
      __stack_low: variable(0),
      __stack_high: variable(STACK_BYTES),
      __heap_base: variable(roundUp(STACK_BYTES + own.dataSize, 16)),
    };
    const { exports } = new WebAssembly.Instance(runtime, this.#importsFor(runtime, { ...env, ...bounds }));
    start(exports);
    this.call = exports as Record<string, WasmFunction>;
    this.transfer = this.call.ts_init() >> 2;
    this.#grammarBase = roundUp(this.call.calloc(dataSize + dataAlignment, 1), dataAlignment);
    this.grammarImports = this.#importsFor(grammar, {
      ...missingFunctions(this.call),
      ...exports,
      ...shared,
      __memory_base: this.#grammarBase,
      __table_base: grammarTableBase,
    });
  }

  attach({ exports }: WebAssembly.Instance, languageExport: string): this {
    this.#grammarExports = exports;
    for (const [name, address] of this.#addresses) {
      const target = exports[name] ?? this.call[name];
      if (typeof target === 'function') address.value = this.#table.grow(1, target);
      else if (target instanceof WebAssembly.Global) address.value = this.#grammarBase + target.value;
    }
    start(exports);
    this.language = (exports[languageExport] as WasmFunction)();
    return this;
  }

  get heapSize(): number {
    return this.bytes.length;
  }

  /** The C string at an address. */
  stringAt(address: number): string {
    return new TextDecoder().decode(this.bytes.subarray(address, this.bytes.indexOf(0, address)));
  }

  #importsFor(module: WebAssembly.Module, known: WebAssembly.ModuleImports): WebAssembly.Imports {
    const imports: WebAssembly.Imports = Object.create(null);
    for (const { module: group, name } of WebAssembly.Module.imports(module)) {
      let value = Object.hasOwn(known, name) ? known[name] : undefined;
      // These groups ask for addresses, which are known once the grammar is instantiated.
      if (group.startsWith('GOT.') && !(value instanceof WebAssembly.Global)) {
        value = variable(0);
        this.#addresses.set(name, value);
      }
      imports[group] ??= Object.create(null);
      imports[group][name] = value ?? this.#boundLate(name);
    }
    return imports;
  }

  /** A grammar may import what it exports itself, or a function (such as `abort`) that it never calls. */
  #boundLate(name: string): WasmFunction {
    return (...values) => {
      const target = this.#grammarExports[name];
      if (typeof target === 'function') return target(...values);
      throw new LoadError(
        `The grammar called ${name}(), which web-tree-sitter does not provide. Use a newer build of the grammar.`,
      );
    };
  }

  #hostFunctions(): WebAssembly.ModuleImports {
    return {
      emscripten_resize_heap: (needed: number) => this.#grow(needed >>> 0),
      tree_sitter_parse_callback: (
        address: number,
        index: number,
        _row: number,
        _column: number,
        out: number,
      ) => {
        this.words[out >> 2] = this.callbacks?.read(address, index) ?? 0;
      },
      tree_sitter_progress_callback: (byte: number, hasError: number) =>
        this.callbacks?.progress(byte >>> 1, hasError !== 0),
      tree_sitter_log_callback: (isLex: number, message: number) =>
        this.callbacks?.log(this.stringAt(message), isLex !== 0),
      // The runtime writes only to say that an allocation failed, just before it aborts.
      fd_write: () => {
        throw OUT_OF_MEMORY;
      },
    };
  }

  #grow(needed: number): boolean {
    const size = Math.min(LARGEST_HEAP_BYTES, Math.max(needed, this.heapSize * 1.5));
    if (needed > size) throw OUT_OF_MEMORY;
    try {
      this.#memory.grow(Math.ceil((size - this.heapSize) / PAGE_BYTES));
    } catch {
      throw OUT_OF_MEMORY;
    }
    this.#refreshViews();
    return true;
  }

  #refreshViews(): void {
    const { buffer } = this.#memory;
    this.words = new Int32Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.bytes = new Uint8Array(buffer);
  }
}

function start(exports: WebAssembly.Exports): void {
  for (const name of ['__wasm_apply_data_relocs', '__wasm_call_ctors']) {
    (exports[name] as WasmFunction | undefined)?.();
  }
}

function variable(value: number): WebAssembly.Global {
  return new WebAssembly.Global({ value: 'i32', mutable: true }, value);
}

function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}
