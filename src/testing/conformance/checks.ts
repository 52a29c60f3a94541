import { type Backend, type Language, LimitError, Parser, type Tree } from '../../entries/core';
import { byteFault, coverageFault, difference, rangeFault } from './tree-faults';

export interface BackendSamples {
  /** Texts without mistakes. One must hold a character beyond U+FFFF, such as an emoji. */
  readonly valid: readonly string[];
  /** Texts with mistakes. */
  readonly invalid: readonly string[];
  /** A valid text that takes a while to parse. With it, the time limit is checked too. */
  readonly long?: string;
}

export interface Candidate {
  readonly backend: Backend;
  readonly language: Language;
  readonly samples: BackendSamples;
  /** Parses with a new parser. */
  parse(text: string): Tree;
}

export interface Check {
  readonly name: string;
  inputs(candidate: Candidate): readonly string[];
  /** Says what is wrong, if anything. */
  run(text: string, candidate: Candidate): string | undefined;
}

const ODD_TEXTS = [' ', '\n', '\r\n', '\0', '\ufeff', '\ud83d', '😀', 'é\u2028中'];
const CUTS_PER_SAMPLE = 40;

const valid = ({ samples }: Candidate): readonly string[] => samples.valid;
const all = ({ samples }: Candidate): readonly string[] => [...samples.valid, ...samples.invalid];

export const CHECKS: readonly Check[] = [
  {
    name: 'valid text has no errors',
    inputs: valid,
    run(text, { parse }) {
      const { rootNode, diagnostics } = parse(text);
      return rootNode.hasError ? `the tree has an error: ${diagnostics[0]?.message}` : undefined;
    },
  },
  {
    name: 'errors are reported',
    inputs: ({ samples }) => samples.invalid,
    run(text, { parse }) {
      const { diagnostics } = parse(text);
      if (diagnostics.length === 0) return 'there is no diagnostic';
      return diagnostics.every(({ message }) => message) ? undefined : 'a diagnostic has no message';
    },
  },
  { name: 'ranges nest and are ordered', inputs: all, run: (text, { parse }) => rangeFault(parse(text)) },
  { name: 'the root covers the text', inputs: all, run: (text, { parse }) => coverageFault(parse(text)) },
  {
    name: 'text and byte offsets agree',
    inputs: valid,
    run(text, { parse }) {
      const tree = parse(text);
      // With one ASCII letter for each other code unit, the same nodes must have the same indexes.
      const twin = parse(text.replace(/[^\0-\x7f]/g, 'x'));
      const moved = twin.rootNode.toString() === tree.rootNode.toString() && difference(tree, twin);
      return moved ? `indexes must count UTF-16 code units: ${moved}` : byteFault(tree);
    },
  },
  { name: 'input may be empty', inputs: () => [''], run: (text, { parse }) => rangeFault(parse(text)) },
  {
    name: 'any text gives a tree',
    inputs: ({ samples }) => [...ODD_TEXTS, ...samples.valid.flatMap(cutShort)],
    run: (text, { parse }) => rangeFault(parse(text)),
  },
  {
    name: 'a parse does not depend on earlier ones',
    inputs: all,
    run(text, candidate) {
      const fresh = candidate.parse(text);
      const parser = new Parser(candidate.language);
      for (const earlier of all(candidate)) {
        const oldTree = parser.parse(earlier);
        const fault = difference(parser.parse(text, oldTree), fresh);
        if (fault) return `after another parse, ${fault}`;
      }
      parser.reset();
      return difference(parser.parse(text), fresh);
    },
  },
  {
    name: 'the root option is honoured',
    inputs: ({ backend, samples }) => (backend.capabilities.startRule ? samples.valid.slice(0, 1) : []),
    run(text, { language }) {
      try {
        new Parser(language).parse(text, null, { root: 'no such rule' });
      } catch {
        return undefined;
      }
      return 'the backend claims startRule, but took a rule that does not exist';
    },
  },
  {
    name: 'a long parse can be stopped',
    inputs: ({ samples }) => (samples.long === undefined ? [] : [samples.long]),
    run(text, { language, samples, parse }) {
      const [next] = samples.valid;
      const parser = new Parser(language);
      try {
        parser.parse(text, null, { limits: { timeoutMs: Number.MIN_VALUE } });
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        return difference(parser.parse(next), parse(next));
      }
      return 'the time limit had no effect: call request.checkpoint, and let what it throws pass';
    },
  },
];

function cutShort(text: string): string[] {
  const step = Math.ceil(text.length / CUTS_PER_SAMPLE);
  return Array.from({ length: Math.min(text.length, CUTS_PER_SAMPLE) }, (_, cut) =>
    text.slice(0, cut * step),
  );
}
