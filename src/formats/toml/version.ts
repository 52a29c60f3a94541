import type { Problem } from '../../tree/diagnostic';
import type { Syntax } from '../brackets/syntax';

export function needsNewerVersion(what: string, startIndex: number, endIndex: number): Problem {
  return { message: `${what} needs TOML 1.1`, startIndex, endIndex };
}

/** What TOML 1.1 added to inline tables and times. Its new escapes are found as strings are read. */
export function findNewerSyntax(syntax: Syntax, top: number): Problem[] {
  const { flat, text } = syntax;
  const problems: Problem[] = [];
  for (let node = top; node < flat.after(top); node++) {
    const role = syntax.role(node);
    if (role?.endsWith('time') && !/^[^:]*:\d\d:/.test(syntax.textOf(node))) {
      problems.push(needsNewerVersion('A time without seconds', flat.start(node), flat.end(node)));
    }
    if (role !== 'inline-table') continue;
    for (let child = node + 1, next = flat.after(child); next < flat.after(node); next = flat.after(child)) {
      const end = flat.end(child);
      const isTrailingComma = syntax.role(child) === 'comma' && flat.after(next) === flat.after(node);
      if (text.slice(end, flat.start(next)).includes('\n')) {
        problems.push(needsNewerVersion('A line break in an inline table', end, end));
        break;
      }
      if (isTrailingComma)
        problems.push(needsNewerVersion('A trailing comma in an inline table', end - 1, end));
      child = next;
    }
  }
  return problems;
}
