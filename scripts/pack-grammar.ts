import { isDeepStrictEqual } from 'node:util';
import { toSource } from '../backends/peg/compiler/constants';
import type { Grammar } from '../backends/peg/grammar';
import type { CompiledGrammar } from '../backends/peg/runtime/compiled-grammar';
import { decodeRoutines } from '../backends/peg/runtime/op-encoding';
import { packRoutines } from './pack-routines';

/** The module that `grammar.compile()` gives, made smaller for a grammar that ships with the runtime that reads it. */
export async function packGrammar(grammar: Grammar): Promise<string> {
  const source = grammar.compile();
  const compiled: CompiledGrammar = (await import(`data:text/javascript,${encodeURIComponent(source)}`))
    .default;
  const { format, version, name, types, fields, kinds, entries, routines, code } = compiled;
  const members = {
    format: toSource(format),
    version,
    name: toSource(name),
    types: byColumn(types),
    fields: toSource(fields),
    kinds: byColumn(kinds),
    entries: byColumn(entries),
    isPacked: true,
    routines: toSource(packRoutines(decodeRoutines(routines), entries)),
    code,
  };
  const lines = Object.entries(members).map(([key, value]) => `${key}:${value},\n`);
  return `${source.slice(0, source.indexOf('\n'))}\nexport default {\n${lines.join('')}};\n`;
}

/** An expression for a list of like rows, in which a column that is constant, counts up or repeats the first is not listed. */
function byColumn(rows: readonly object[]): string {
  const keys = Object.keys(rows[0]);
  if (!rows.every((row) => isDeepStrictEqual(Object.keys(row), keys))) return toSource(rows);
  const columns = keys.map((_, at) => rows.map((row) => Object.values(row)[at]));
  const cells = columns.map((column) => {
    if (isDeepStrictEqual(column, columns[0])) return 'first';
    if (column.every((cell) => isDeepStrictEqual(cell, column[0]))) return toSource(column[0]);
    if (column.every((cell, at) => cell === column[0] + at)) return `at+${column[0]}`;
    return `${toSource(column)}[at]`;
  });
  const row = Array.isArray(rows[0]) ? `[${cells}]` : `({${keys.map((key, at) => `${key}:${cells[at]}`)}})`;
  return `${toSource(columns[0])}.map((first,at)=>${row})`;
}
