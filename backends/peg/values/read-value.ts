import type { Expression } from '../model/expression';
import type { Output } from '../runtime/output';

/** Makes the value of a finished match, so no transform runs for an alternative that was given up. */
export function readValue(
  machine: Output & { readonly text: string },
  recordsAt: number,
  marked: readonly Expression[],
): unknown {
  const values: unknown[] = [];
  const firstParts: number[] = [];
  machine.visit(recordsAt, {
    open: () => firstParts.push(values.length),
    close(tag, start, end) {
      const parts = values.splice(firstParts.pop() as number);
      values.push(combine(marked[tag], parts, machine.text, start, end));
    },
  });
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
