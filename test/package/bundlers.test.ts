import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import { runsNative } from '../backends/support';
import { add, install, pack, ROOT, run, suiteFolder } from '../support/installed';
import RESULTS from './project/results.json';

const TOOLS = [
  '@vercel/ncc@0.45',
  '@vercel/nft@1',
  'bun@1',
  'jest@30',
  'jest-environment-jsdom@30',
  '@yarnpkg/cli-dist@4',
];

const [project, elsewhere] = [suiteFolder(), suiteFolder()];
const tool = (name, args, cwd = project) => run(join(project, 'node_modules/.bin', name), args, cwd);
let tarball: string;

beforeAll(() => {
  tarball = pack(project);
  install(tarball, join(import.meta.dirname, 'bundled'), project);
  for (const file of ['use.cjs', 'results.json'])
    cpSync(join(import.meta.dirname, 'project', file), join(project, file));
  add(TOOLS, project);
});

function esbuild(entry, outfile, options) {
  buildSync({
    entryPoints: [join(project, entry)],
    outfile,
    bundle: true,
    platform: 'node',
    logLevel: 'error',
    ...options,
  });
  return outfile;
}

/** Each writes the app into a folder, and gives the file to run. */
const BUNDLERS = {
  'esbuild, as an ES module': (out) =>
    esbuild('app.mjs', join(out, 'app.mjs'), { format: 'esm', conditions: ['node'] }),
  'esbuild, as CommonJS': (out) =>
    esbuild('app.mjs', join(out, 'app.cjs'), { format: 'cjs', conditions: ['node'], minify: true }),
  ncc(out) {
    tool('ncc', ['build', 'app.mjs', '--no-cache', '--out', out]);
    return join(out, 'index.mjs');
  },
  bun(out) {
    tool('bun', ['build', 'app.mjs', '--target', 'node', '--outfile', join(out, 'app.mjs')]);
    return join(out, 'app.mjs');
  },
  async "Vercel's file tracer"(out) {
    const { nodeFileTrace } = createRequire(join(project, 'app.mjs'))('@vercel/nft');
    const { fileList } = await nodeFileTrace([join(project, 'app.mjs')], { base: project });
    for (const file of fileList) cpSync(join(project, file), join(out, file));
    return join(out, 'app.mjs');
  },
};

it.each(Object.keys(BUNDLERS))('an app runs from the output alone of %s', async (name) => {
  const out = join(elsewhere, name.replace(/\W+/g, '-'));
  const printed = run(process.execPath, [await BUNDLERS[name](out)], out);
  expect(JSON.parse(printed)).toEqual({ ...RESULTS, python: '(module (pass_statement))' });
});

it.runIf(runsNative)('the native backend works when minified with its names kept', () => {
  const file = esbuild('native.mjs', join(elsewhere, 'native.mjs'), {
    format: 'esm',
    minify: true,
    keepNames: true,
  });
  expect(run(process.execPath, [file], ROOT)).toBe('(document (array (number)))\n');
});

it.each(['node', 'jsdom'])("works in Jest's %s environment", (env) => {
  const config = JSON.stringify({ testRegex: '\\.jest\\.cjs$', transform: {} });
  const report = JSON.parse(tool('jest', ['--json', '--env', env, '--config', config]));
  expect(report).toMatchObject({ numPassedTests: 2, numFailedTests: 0 });
});

describe("under Yarn's Plug'n'Play", () => {
  const app = join(elsewhere, 'yarn');
  beforeAll(() => {
    mkdirSync(app);
    const dependencies = { treeswap: `file:${tarball}`, 'tree-sitter-bash': '0.25.1' };
    const registry = run('npm', ['config', 'get', 'registry'], app).trim();
    const settings = {
      npmRegistryServer: registry,
      unsafeHttpWhitelist: [new URL(registry).hostname],
      enableScripts: false,
      enableImmutableInstalls: false,
      enableTelemetry: false,
      globalFolder: join(app, '.yarn/global'),
    };
    writeFileSync(join(app, 'package.json'), JSON.stringify({ name: 'app', dependencies }));
    writeFileSync(join(app, '.yarnrc.yml'), JSON.stringify(settings));
    writeFileSync(join(app, 'a.sh'), 'ls');
    tool('yarn', ['install'], app);
  });

  it('the CLI finds a grammar by its file types', () => {
    expect(readFileSync(join(app, '.pnp.cjs'), 'utf8')).toContain('tree-sitter-bash');
    expect(tool('yarn', ['treeswap', 'parse', 'a.sh'], app)).toBe(
      '(program (command name: (command_name (word))))\n',
    );
  });
});
