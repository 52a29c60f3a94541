import type { MergeTraits } from '../../formats/merge-traits';
import { mapThree, preference, type Three } from '../sides';

/** A habit that runs through a whole file. */
export interface Convention {
  /** Finds the first place that shows it. Texts that agree there need no closer look. */
  readonly sample: RegExp;
  /** Undefined when the text does not show the habit, or does not keep to it. */
  of(text: string): string | undefined;
  convert(text: string, from: string, to: string): string;
}

const BYTE_ORDER_MARK = '\ufeff';

/** The merged byte-order mark, and the texts without theirs, so that it cannot end up between markers. */
export function splitByteOrderMark(texts: Three<string>): { mark: string; texts: Three<string> } {
  const marks = mapThree(texts, (text) => (text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : ''));
  return {
    mark: preference(marks) ?? '',
    texts: mapThree(texts, (text, version) => text.slice(marks[version].length)),
  };
}

const lineEnding: Convention = {
  sample: /\r?\n/,
  of(text) {
    if (!text.includes('\r\n')) return text.includes('\n') ? '\n' : undefined;
    return /(?<!\r)\n/.test(text) ? undefined : '\r\n';
  },
  convert: (text, from, to) => text.replaceAll(from, to),
};

/** The inner lines of a block comment stand one space further in, which is not a level. */
const INDENT = /(?<=\n)[ \t]*?(?=[^\s*]| \*)/g;

/** One level of indentation. Only for formats in which a string cannot hold a line break. */
const indentation: Convention = {
  sample: /(?<=\n)[ \t]+(?=[^\s*])/,
  of(text) {
    let unit: string | undefined;
    let depth = 0;
    for (const [indent] of text.matchAll(INDENT)) {
      unit ??= indent || undefined;
      if (!unit) continue;
      const level = Math.floor(indent.length / unit.length);
      if (level > depth + 1 || indent !== unit.repeat(level)) return undefined;
      depth = level;
    }
    return unit;
  },
  convert: (text, from, to) => text.replace(INDENT, (indent) => to.repeat(indent.length / from.length)),
};

export function conventionsOf(traits: MergeTraits): readonly Convention[] {
  return traits.indentation === 'cosmetic' ? [lineEnding, indentation] : [lineEnding];
}

/** Merges each habit first, so that a side that changed one does not seem to have changed every line. */
export function harmonize(texts: Three<string>, conventions: readonly Convention[]): Three<string> {
  return conventions.reduce((current, { sample, of, convert }) => {
    if (new Set(current.map((text) => sample.exec(text)?.[0])).size === 1) return current;
    const habits = mapThree(current, of);
    const to = preference(habits);
    return mapThree(current, (text, version) => {
      const from = habits[version];
      return from === undefined || to === undefined || from === to ? text : convert(text, from, to);
    });
  }, texts);
}
