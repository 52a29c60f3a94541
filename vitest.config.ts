import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { defaultExclude, defineConfig, type TestUserConfig } from 'vitest/config';

/** These need the npm registry, and the second Chromium, so each runs only in the mode of its name. */
const SEPARATE_SUITES = ['package', 'browser'];

export default defineConfig(({ mode }) => {
  // Reading extra certificates triples the start of each worker and each command, and these tests use no network.
  if (!SEPARATE_SUITES.includes(mode)) delete process.env.NODE_EXTRA_CA_CERTS;
  return { test: settingsFor(mode) };
});

function settingsFor(mode: string): TestUserConfig {
  return {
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
    ...(SEPARATE_SUITES.includes(mode)
      ? {
          include: [`test/${mode}/*.test.ts`],
          // Packing may rebuild dist/ under another file's feet.
          fileParallelism: false,
          hookTimeout: 900_000,
          expect: { poll: { timeout: 20_000 } },
        }
      : {
          include: ['test/**/*.test.ts'],
          exclude: [...defaultExclude, ...SEPARATE_SUITES.map((suite) => `test/${suite}/**`)],
          globalSetup: 'test/support/notices.ts',
        }),
  };
}
