const isAscii = (character: number): boolean => character >>> 0 < 0x80;

/**
 * Functions that older runtimes gave to scanners and today's does not, made from those that it has. The C++
 * ones are `new` and `delete`: a scanner that uses only vectors needs no more.
 */
export function missingFunctions(
  runtime: Readonly<Record<string, (value: number) => number>>,
): WebAssembly.ModuleImports {
  const functions: WebAssembly.ModuleImports = {
    _Znwm: runtime.malloc,
    _Znam: runtime.malloc,
    _ZdlPv: runtime.free,
    _ZdaPv: runtime.free,
  };
  for (const kind of ['alnum', 'alpha', 'blank', 'digit', 'lower', 'punct', 'space', 'upper', 'xdigit']) {
    functions[`is${kind}`] = (character: number) =>
      isAscii(character) ? runtime[`isw${kind}`](character) : 0;
  }
  for (const kind of ['lower', 'upper']) {
    functions[`to${kind}`] = (character: number) =>
      isAscii(character) ? runtime[`tow${kind}`](character) : character;
  }
  return functions;
}
