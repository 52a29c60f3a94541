import { END, RECORD_WORDS, SIZE, START, TAG } from '../../../src/tree/records';
import type { Expression } from '../model/expression';
import type { Output } from '../runtime/output';

/** Makes the value of a finished match, so no transform runs for an alternative that was given up. */
export function readValue(
  machine: Output & { readonly text: string },
  recordsAt: number,
  marked: readonly Expression[],
): unknown {
  const values: unknown[] = [];
  const records = machine.flatten(recordsAt);
  /** Each open match: where its record is, and where its parts start among the values. */
  const open: number[] = [];
  for (let next = 0; next < records.length; ) {
    open.push(next, values.length);
    next += RECORD_WORDS;
    for (
      let at = next - RECORD_WORDS;
      at + records[at + SIZE] * RECORD_WORDS === next;
      at = open[open.length - 2]
    ) {
      const parts = values.splice(open.pop() as number);
      open.pop();
      values.push(
        combine(marked[records[at + TAG] - 1], parts, machine.text, records[at + START], records[at + END]),
      );
      if (open.length === 0) break;
    }
  }
  return values[0];
}

function combine(
  expression: Expression,
  parts: unknown[],
  text: string,
  start: number,
  end: number,
): unknown {
  switch (expression.kind) {
    case 'sequence':
      return parts.filter((_, at) => !expression.items[at].ignored);
    case 'repeat':
      return parts;
    case 'map':
      return expression.transform(parts[0], text.slice(start, end), start);
    case 'lookahead':
    case 'end':
      return undefined;
    default:
      return text.slice(start, end);
  }
}
