import fc from 'fast-check';

/* Programs in which every name occurs once, so that each can be traced through a merge. */

const call = (word) => ({ callee: word(), args: [word()] });
const block = (word, body) => ({ condition: word(), body });
const define = (word) => ({ name: word(), parameter: word('p'), body: [call(word), call(word)] });

function namer(prefix) {
  let count = 0;
  return (kind = 'w') => `${kind}_${prefix}${count++}`;
}

function baseProgram() {
  const word = namer('b');
  const functions = [define(word), define(word), define(word)];
  functions[0].comment = word();
  functions[1].body.push(block(word, [call(word), { ...call(word), comment: word() }]), call(word));
  const imports = [0, 1].map(() => ({ module: word(), names: [word(), word()] }));
  return {
    imports,
    pairs: [0, 1].map(() => ({ key: word(), value: word() })),
    functions,
    indent: 4,
    spreads: false,
  };
}

const bodiesIn = (body) => [body, ...body.flatMap((each) => (each.body ? bodiesIn(each.body) : []))];
const bodies = (program) => program.functions.flatMap(({ body }) => bodiesIn(body));
const calls = (program) =>
  bodies(program)
    .flat()
    .filter((each) => each.callee);
const pick = (list, number) => list[number % list.length];
const insert = (list, number, item) => list.splice(number % (list.length + 1), 0, item);
const remove = (list, number) => (list.length > 1 ? list.splice(number % list.length, 1) : []);
const move = (list, from, to) => remove(list, from).map((item) => insert(list, to, item));

const EDITS = {
  addImport: (p, a, _, word) => insert(p.imports, a, { module: word(), names: [word()] }),
  removeImport: (p, a) => remove(p.imports, a),
  addName: (p, a, b, word) => insert(pick(p.imports, a).names, b, word()),
  removeName: (p, a, b) => remove(pick(p.imports, a).names, b),
  addPair: (p, a, b, word) =>
    insert(p.pairs, a, { key: word(), value: word(), comment: b % 2 ? word() : undefined }),
  removePair: (p, a) => remove(p.pairs, a),
  setValue: (p, a, _, word) => Object.assign(pick(p.pairs, a), { value: word() }),
  addFunction: (p, a, b, word) =>
    insert(p.functions, a, { ...define(word), comment: b % 2 ? word() : undefined }),
  removeFunction: (p, a) => remove(p.functions, a),
  moveFunction: (p, a, b) => move(p.functions, a, b),
  rename: (p, a, _, word) => Object.assign(pick(p.functions, a), { name: word() }),
  describe: (p, a, _, word) => Object.assign(pick(p.functions, a), { comment: word() }),
  addStatement: (p, a, b, word) => insert(pick(bodies(p), a), b, call(word)),
  removeStatement: (p, a, b) => remove(pick(bodies(p), a), b),
  moveStatement: (p, a, b) => move(pick(bodies(p), a), b, a + b),
  wrap: (p, a, b, word) => {
    const body = pick(bodies(p), a);
    const from = b % body.length;
    body.splice(from, 0, block(word, body.splice(from, 1 + (a % 3))));
  },
  unwrap: (p, a) => {
    const body = pick(bodies(p), a);
    const at = body.findIndex((each) => each.body);
    if (at >= 0) body.splice(at, 1, ...body[at].body);
  },
  addArgument: (p, a, b, word) => insert(pick(calls(p), a).args, b, word()),
  setCallee: (p, a, _, word) => Object.assign(pick(calls(p), a), { callee: word() }),
  comment: (p, a, _, word) => Object.assign(pick(calls(p), a), { comment: word() }),
  reindent: (p) => Object.assign(p, { indent: 2 }),
  spread: (p) => Object.assign(p, { spreads: true }),
};

/** Up to three edits, at few enough places that two sides often meet. */
export const editScripts = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(5), fc.nat(5)), {
  minLength: 1,
  maxLength: 3,
});

const SYNTAX = {
  javascript: {
    comment: '//',
    end: ';',
    close: '}',
    import: (module, list) => `import ${list('{', '}')} from '${module}';`,
    table: 'const table = {',
    function: (name, parameter) => `function ${name}(${parameter}) {`,
    if: (condition) => `if (${condition}) {`,
  },
  python: {
    comment: '#',
    end: '',
    import: (module, list, spreads) => `from ${module} import ${spreads ? list('(', ')') : list('', '')}`,
    table: 'table = {',
    function: (name, parameter) => `def ${name}(${parameter}):`,
    if: (condition) => `if ${condition}:`,
  },
};

export function programText(language, script = [], side = '') {
  const program = baseProgram();
  const word = namer(side);
  for (const [name, a, b] of script) EDITS[name](program, a, b, word);
  const syntax = SYNTAX[language];
  const indented = (text) => text.replace(/^(?=.)/gm, ' '.repeat(program.indent));
  const list = (items) => (open, close) =>
    program.spreads
      ? `${open}\n${indented(items.map((item) => `${item},\n`).join(''))}${close}`
      : open + items.join(', ') + close;
  const after = ({ comment }) => `${comment ? ` ${syntax.comment} ${comment}` : ''}\n`;
  const blockText = (head, body) =>
    `${head}\n${indented(body.map(statement).join(''))}${syntax.close ? `${syntax.close}\n` : ''}`;
  const statement = (each) =>
    each.body
      ? blockText(syntax.if(each.condition), each.body)
      : each.callee + list(each.args)('(', ')') + syntax.end + after(each);
  const pairs = program.pairs.map(
    (each, at) =>
      `'${each.key}': ${each.value}${at + 1 < program.pairs.length || program.spreads ? ',' : ''}${after(each)}`,
  );
  return [
    program.imports
      .map(({ module, names }) => `${syntax.import(module, list(names), program.spreads)}\n`)
      .join(''),
    `${syntax.table}\n${indented(pairs.join(''))}}${syntax.end}\n`,
    ...program.functions.map(
      ({ name, parameter, comment, body }) =>
        (comment ? `${syntax.comment} ${comment}\n` : '') + blockText(syntax.function(name, parameter), body),
    ),
  ].join('\n');
}

export const namesIn = (text) => text.match(/\b[wp]_\w+/g) ?? [];

/** For each name in the body of a function: that function's parameter, which no edit changes. */
export function ownersIn(text) {
  const owners = new Map();
  let owner: string | undefined;
  for (const line of text.split('\n')) {
    if (/^\S/.test(line)) owner = /p_\w+/.exec(line)?.[0];
    else if (owner) for (const name of namesIn(line)) owners.set(name, owner);
  }
  return owners;
}
