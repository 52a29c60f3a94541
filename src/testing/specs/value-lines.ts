import { tagOf } from '../../tree/realm';
import type { OutlineLine } from './outline-diff';

type Step =
  | { readonly depth: number; readonly label: string; readonly value: unknown }
  | { readonly depth: number; readonly closes: object; readonly text: string };

/**
 * A value as lines in JSON's manner, with keys sorted, so that equal values give equal lines.
 * What JSON cannot hold, such as NaN or a cycle, gives a line that no JSON gives.
 */
export function valueLines(root: unknown): OutlineLine[] {
  const lines: OutlineLine[] = [];
  const open = new Set<object>();
  const steps: Step[] = [{ depth: 0, label: '', value: root }];
  for (let step = steps.pop(); step; step = steps.pop()) {
    const { depth } = step;
    if ('closes' in step) {
      open.delete(step.closes);
      lines.push({ depth, text: step.text });
      continue;
    }
    const value =
      typeof (step.value as { toJSON?(): unknown } | null)?.toJSON === 'function'
        ? (step.value as Date).toJSON()
        : step.value;
    if (typeof value !== 'object' || value === null || open.has(value)) {
      lines.push({ depth, text: step.label + describeScalar(value) });
      continue;
    }
    const isList = Array.isArray(value) || tagOf(value) === 'Set';
    open.add(value);
    lines.push({ depth, text: step.label + (isList ? '[' : '{') });
    steps.push({ depth, closes: value, text: isList ? ']' : '}' });
    const members = isList
      ? Array.from(value as Iterable<unknown>, (item) => ['', item] as const)
      : labelledMembers(value);
    for (const [label, member] of members.reverse()) steps.push({ depth: depth + 1, label, value: member });
  }
  return lines;
}

function labelledMembers(value: object): (readonly [string, unknown])[] {
  return (tagOf(value) === 'Map' ? [...(value as Map<unknown, unknown>)] : Object.entries(value))
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => [`${JSON.stringify(String(key))}: `, member] as const)
    .sort(([a], [b]) => (a < b ? -1 : 1));
}

function describeScalar(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return '<function>';
  return typeof value === 'object' && value !== null ? '<cycle>' : String(value);
}
