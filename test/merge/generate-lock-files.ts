import fc from 'fast-check';

const COUNT = 180;

const note = (sign, { comment }, indent = '') => (comment ? `${indent}${sign} ${comment}\n` : '');

const jsonList = (all, bodyOf) =>
  all.map((each) => `${note('//', each, '    ')}    ${bodyOf(each).replaceAll('\n', '\n    ')}`).join(',\n');

const jsonOf = (value) => JSON.stringify(value, null, 2);

export const LOCK_FILES = {
  'package-lock.json': {
    language: 'json',
    write: (all) =>
      `{\n  "lockfileVersion": 3,\n  "packages": {\n${jsonList(
        all,
        ({ name, version, hash, license, needs }) => {
          const dependencies = Object.fromEntries(needs.map((need) => [need, '^1']));
          return `"node_modules/${name}": ${jsonOf({ version, integrity: hash, license, dependencies })}`;
        },
      )}\n  }\n}\n`,
  },
  'composer.lock': {
    language: 'json',
    write: (all) => `{\n  "packages": [\n${jsonList(all, ({ comment, ...rest }) => jsonOf(rest))}\n  ]\n}\n`,
  },
  'Cargo.lock': {
    language: 'toml',
    write: (all) =>
      `# Generated.\nversion = 4\n${all
        .map(
          (each) => `
${note('#', each)}[[package]]
name = "${each.name}"
version = "${each.version}"
checksum = "${each.hash}"
license = "${each.license}"
dependencies = [
${each.needs.map((need) => ` "${need}",\n`).join('')}]
`,
        )
        .join('')}`,
  },
  'pnpm-lock.yaml': {
    language: 'yaml',
    write(all) {
      const section = (bodyOf) =>
        all
          .map((each) => `\n${note('#', each, '  ')}  ${each.name}@${each.version}:${bodyOf(each)}\n`)
          .join('');
      const needsOf = ({ needs }) =>
        needs.length > 0
          ? `\n    dependencies:${needs.map((need) => `\n      ${need}: 1.0.0`).join('')}`
          : ' {}';
      return `lockfileVersion: '9.0'

packages:
${section(({ hash, license }) => `\n    resolution: {integrity: ${hash}}\n    license: ${license}`)}
snapshots:
${section(needsOf)}`;
    },
  },
};

/** Arrays whose items have only their place to go by. */
export const SEQUENCES = {
  'distinct tables': {
    language: 'json',
    write: (all) => `[\n${jsonList(all, ({ name, comment, ...rest }) => jsonOf({ of: name, ...rest }))}\n]\n`,
  },
  'tables that repeat': {
    language: 'json',
    write: (all) =>
      `[\n${jsonList(all, ({ version, license, needs }) => jsonOf({ version, license, needs }))}\n]\n`,
  },
};

const nameOf = (id) =>
  `${'abcdefghijklmnopqrstuvwxyz'[Math.floor(id / 7) % 26]}${(1000 + 37 * id).toString(36)}`;

/** Some licences and comments occur once, some twice and far apart, and some everywhere. */
function packageOf(id, hasComments) {
  return {
    name: nameOf(id),
    version: '1.0.0',
    hash: `h${(Math.imul(id + 1, 0x9e3779b1) >>> 0).toString(16)}`,
    license: id % 2 ? 'MIT' : `L${id % 110}`,
    needs: id % 3 ? [] : [nameOf((7 * id + 13) % COUNT)],
    comment: hasComments && id % 4 === 0 ? `note ${id % 100}` : undefined,
  };
}

const fresh = (name, variant) => ({ name, version: '1.0.0', hash: `n${variant}`, license: 'MIT', needs: [] });
const change = (fields) => (all, at, variant) =>
  all.with(at, { ...all[at], ...fields(all[at], variant, at) });
const unique = (list) => [...new Set(list)];

/** Each takes the packages, the index of one, and a small number to vary by. */
export const USUAL_EDITS = {
  upgrade: change(({ hash }, variant) => ({ version: `1.${variant + 1}.0`, hash: `${hash}u${variant}` })),
  relicense: change((_, variant) => ({ license: `L${20 * variant}` })),
  remove: (all, at) => all.toSpliced(at, 1),
  add: (all, at, variant) => all.toSpliced(at + 1, 0, fresh(`${all[at].name}-${variant}`, variant)),
  addTwo: (all, at, variant) =>
    all.toSpliced(
      at + 1,
      0,
      ...['f', 'm'].map((infix) => fresh(`${all[at].name}-${infix}${variant}`, variant)),
    ),
  needNext: change(({ needs }, _, at) => ({ needs: unique([...needs, nameOf(at + 1)]) })),
  needFar: change(({ needs }, variant) => ({ needs: unique([...needs, nameOf(30 * variant + 15)]) })),
};

const move = (all, at, length, to) =>
  all.toSpliced(at, length).toSpliced(to, 0, ...all.slice(at, at + length));

export const ANY_EDITS = {
  ...USUAL_EDITS,
  rename: change(({ name }, variant) => ({ name: `${name}r${variant}` })),
  replace: (all, at, variant) => all.with(at, fresh(`${all[at].name.slice(0, -1)}_${variant}`, variant)),
  comment: change((_, variant) => ({ comment: variant ? `note ${20 * variant}` : undefined })),
  addVersion: (all, at, variant) => all.toSpliced(at + 1, 0, { ...all[at], version: `${variant + 2}.0.0` }),
  addKnownName: (all, at, variant) => all.toSpliced(at, 0, fresh(nameOf(30 * variant + 15), variant)),
  addAtEnd: (all, _, variant) => [...all, fresh(`zz${variant}`, variant)],
  removeMany: (all, at, variant) => all.toSpliced(at, 3 + 2 * variant),
  swap: (all, at) => move(all, at, 1, at + 1),
  moveFar: (all, at, variant) => move(all, at, 1 + 2 * variant, (at + 60) % 150),
};

/** What to edit. The edits gather at two places, so that they meet. */
export function plans(edits) {
  const isUsual = edits === USUAL_EDITS;
  const rarely = isUsual ? fc.constant(false) : fc.nat(5).map((number) => number === 3);
  const edit = fc.record({
    kind: fc.oneof(fc.constantFrom('upgrade', 'remove'), {
      arbitrary: fc.constantFrom(...Object.keys(edits)),
      weight: 2,
    }),
    place: fc.nat(1),
    offset: fc.constantFrom(0, 0, 0, 1, 2),
    variant: fc.nat(3),
  });
  const first = edit.map((each) => ({ ...each, place: 0, offset: each.kind === 'needNext' ? 0 : 1 }));
  const side = fc.tuple(first, fc.array(edit, { maxLength: 3 })).map((edits) => edits.flat());
  const places = fc.tuple(fc.nat(70), fc.integer({ min: 71, max: 140 }));
  return fc.noBias(
    fc.record({
      places,
      ours: side,
      theirs: side,
      hasComments: rarely,
      isShuffled: rarely,
      isWindows: rarely,
    }),
  );
}

export function writeVersions(
  { places, ours, theirs, hasComments, isShuffled, isWindows },
  { write },
  edits,
) {
  const base = Array.from({ length: COUNT }, (_, at) =>
    packageOf(isShuffled ? (at * 77) % COUNT : at, hasComments),
  );
  const indexOf = ({ place, offset }) => places[place] + offset;
  return [[], ours, theirs].map((list) => {
    // From the end, so that an edit does not move the place of the next.
    const all = list
      .toSorted((a, b) => indexOf(b) - indexOf(a))
      .reduce((each, edit) => edits[edit.kind](each, indexOf(edit), edit.variant), base);
    const text = write([...new Map(all.map((each) => [`${each.name} ${each.version}`, each])).values()]);
    return isWindows ? `\ufeff${text.replaceAll('\n', '\r\n')}` : text;
  });
}
