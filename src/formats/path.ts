import { ArgumentError } from '../tree/errors';

/** A key or an array index. */
export type Step = string | number;

/** Keys and array indexes, from the root of a document down. */
export type Path = readonly Step[];

/** A step written as `[name="app"]`: the item of an array whose `key` has this value. */
export interface Selector {
  readonly key: string;
  readonly value: string;
}

const QUOTED = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'`;
const STEP = new RegExp(
  String.raw`\[(?:(\d+)|(${QUOTED})|(${QUOTED}|[^[\]"'=]+)=(${QUOTED}|[^[\]"']+))\]|(?:^|\.)(${QUOTED}|[^.[\]"']+)`,
  'y',
);

const unquote = (text: string): string =>
  text[0] === '"' ? JSON.parse(text) : text[0] === "'" ? text.slice(1, -1) : text;

/**
 * Reads a path written as `a.b[0]."c.d"`. The empty text is the root. A step such as `[name="app"]` becomes
 * `{ key, value }`, which a document turns into an index.
 */
export function parsePath(text: string): Path {
  const path: (Step | Selector)[] = [];
  for (let at = 0; at < text.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const [, index, bracketed, key, value, name] = STEP.exec(text) ?? [];
    try {
      // Where nothing matched, this throws too.
      path.push(
        key ? { key: unquote(key), value: unquote(value) } : index ? +index : unquote(bracketed ?? name),
      );
    } catch {
      throw new ArgumentError(
        `Cannot read the path ${text} at column ${at + 1}. Paths look like a.b[0]."c.d" or a[name="b"].c.`,
      );
    }
  }
  return path as Path;
}

/** Writes a path as `parsePath` reads it. */
export function formatPath(path: Path): string {
  return path.map((step, at) => formatStep(step, at === 0)).join('');
}

export function formatStep(step: Step | Selector, isFirst: boolean): string {
  if (typeof step === 'number') return `[${step}]`;
  if (typeof step === 'object') return `[${formatStep(step.key, true)}=${JSON.stringify(step.value)}]`;
  return (isFirst ? '' : '.') + (isBareKey(step) ? step : JSON.stringify(step));
}

/** A path as messages show it. */
export function describePath(path: Path): string {
  const text = formatPath(path);
  return text.length > 120 ? `…${text.slice(-120)}` : text || 'the document';
}

export function isBareKey(key: string): boolean {
  return /^[\w-]+$/.test(key);
}
