import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { defaultExclude, defineConfig, type TestUserConfig } from 'vitest/config';

/** These need the npm registry, and the second Chromium, so each runs only in the mode of its name. */
const SEPARATE_SUITES = ['package', 'browser'];
/** These change nothing global, so they need not each load and warm up the library anew. */
const SHARING_A_PROCESS = 'test/{diff,formats,grammars,merge,peg,public-data,query,tree,yaml}/**/*.test.ts';

export default defineConfig(({ mode }) => {
  const common: TestUserConfig = {
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The built files must run as Node runs them for users.
    server: { deps: { external: [/\/dist\//] } },
    // Without a build, the CLI runs from its source.
    env:
      mode === 'source'
        ? { NODE_OPTIONS: `--import ${pathToFileURL(createRequire(import.meta.url).resolve('tsx'))}` }
        : {},
  };
  if (SEPARATE_SUITES.includes(mode)) {
    return {
      test: {
        ...common,
        include: [`test/${mode}/*.test.ts`],
        // Packing may rebuild dist/ under another file's feet.
        fileParallelism: false,
        hookTimeout: 900_000,
        expect: { poll: { timeout: 20_000 } },
      },
    };
  }
  // Reading extra certificates triples the start of each worker and each command, and these tests use no network.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const exclude = [...defaultExclude, SHARING_A_PROCESS, `test/{${SEPARATE_SUITES}}/**`];
  return {
    test: {
      globalSetup: 'test/support/notices.ts',
      projects: [
        { mode, test: { ...common, name: 'shared', include: [SHARING_A_PROCESS], isolate: false } },
        { mode, test: { ...common, name: 'alone', include: ['test/**/*.test.ts'], exclude } },
      ],
    },
  };
});
