import type { ParseInput } from '../parser/input';
import type { Language } from '../parser/language';
import { type ParseOptions, Parser } from '../parser/parser';
import { LimitError } from '../tree/errors';
import type { Point } from '../tree/source-text';
import { Tree } from '../tree/tree';
import { asLegacy, LegacyLanguage } from './language';
import { cancelAfter } from './timeout';

export type LegacyInput = (index: number, position: Point) => string | null | undefined;

export class LegacyTree extends Tree {
  declare readonly language: LegacyLanguage;

  getLanguage(): LegacyLanguage {
    return this.language;
  }

  override copy(): LegacyTree {
    return super.copy() as LegacyTree;
  }
}

/** The default export of web-tree-sitter 0.22 to 0.24. */
export class LegacyParser extends Parser {
  static readonly Language = LegacyLanguage;
  #timeoutMicros = 0;

  /** The options say where an older runtime is, which would be of no use. */
  static override async init(_options?: object): Promise<void> {}

  /** @internal */
  get treeClass(): typeof LegacyTree {
    return LegacyTree;
  }

  getLanguage(): LegacyLanguage {
    return this.language as LegacyLanguage;
  }

  override setLanguage(language?: Language | null): this {
    return super.setLanguage(language ? asLegacy(language) : null);
  }

  getTimeoutMicros(): number {
    return this.#timeoutMicros;
  }

  setTimeoutMicros(micros: number): void {
    this.#timeoutMicros = micros;
  }

  /** Throws when the time is up, as these versions did. */
  override parse(
    input: string | Uint8Array | LegacyInput,
    oldTree?: Tree | null,
    options?: ParseOptions,
  ): LegacyTree {
    const progressCallback = cancelAfter(this.#timeoutMicros);
    const tree = super.parse(input as ParseInput, oldTree, { ...options, progressCallback });
    if (!tree) throw new LimitError('timeoutMicros', 'Parsing failed');
    return new this.treeClass(tree.language, tree.parsed);
  }
}
