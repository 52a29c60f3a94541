import type { Change } from '../../entries/merge';

const WORDS: Record<Change['kind'], string> = {
  added: 'added',
  removed: 'removed',
  changed: 'changed',
  moved: 'moved',
  renamed: 'renamed',
  comment: 'comment of',
  order: 'order of',
  formatting: 'formatting of',
};

export function summarizeChange({ kind, label, isInside, before }: Change): string {
  if (kind === 'renamed') return `renamed ${before?.text} to ${label}`;
  return isInside ? `${kind} in ${label}` : `${WORDS[kind]} ${label}`;
}

/** One line with its place, and below it the old and new text if they do not fit on that line. */
export function describeChange(change: Change, names: readonly [string, string]): string {
  const { kind, before, after } = change;
  const { row, column } = (after ?? before)?.range.startPosition ?? { row: 0, column: 0 };
  const heading = `${names[after ? 1 : 0]}:${row + 1}:${column + 1}: ${summarizeChange(change)}`;
  if (kind === 'moved') {
    const [from, to] = [before, after].map((excerpt) => excerpt?.path.at(-1));
    const line = (before?.range.startPosition.row ?? 0) + 1;
    return `${heading}: ${typeof from === 'number' ? `index ${from} -> ${to}` : `from line ${line}`}\n`;
  }
  if (kind === 'renamed' || kind === 'order' || kind === 'formatting') return `${heading}\n`;
  const texts = [before?.text, after?.text].filter((text) => text !== undefined);
  if (kind !== 'comment' && !texts.some((text) => text.includes('\n')))
    return `${heading}: ${texts.join(' -> ')}\n`;
  return `${heading}\n${marked('-', before?.text)}${marked('+', after?.text)}`;
}

function marked(sign: string, text: string | undefined): string {
  if (!text) return '';
  const [first, ...rest] = text.split(/\r?\n/);
  // The first line starts at the value, so the others lose the indentation of its entry.
  const indent = /^[ \t]*/.exec(rest.at(-1) ?? '')?.[0] ?? '';
  const lines = [first, ...rest.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))];
  return lines.map((line) => `${`  ${sign} ${line}`.trimEnd()}\n`).join('');
}
