const CONSTANT = /^(export )?const ([A-Z][A-Z\d_]*) = ([\w ()*+|<~-]+);$/gm;

/**
 * Moves a module's numeric constants to a module of their own. esbuild inlines constants only from a module that
 * imports nothing; others stay variables, which cost a load in a loop and a name in a bundle.
 */
export function inlineNumbers(source: string, path: string): string {
  const moved = new Map<string, string>();
  const rest = source.replace(CONSTANT, (statement, isExported: string, name: string, value: string) => {
    const isNumber = (value.match(/\b[A-Za-z_]\w*/g) ?? []).every((word) => moved.has(word));
    if (!isNumber) return statement;
    moved.set(name, `export const ${name} = ${value};`);
    return isExported ? `export { ${name} };` : '';
  });
  if (moved.size === 0) return source;
  // The path keeps two modules with the same constants from sharing a chunk for them.
  const numbers = encodeURIComponent(`${[...moved.values()].join('')}/* ${path} */`);
  return `import { ${[...moved.keys()].join(', ')} } from "data:text/javascript,${numbers}"; ${rest}`;
}
