import { type Backend, LoadError } from '../../src/entries/core';
import { findPackage } from '../installed-packages';
import { loadPackage } from '../load-package';
import { asLezerParser } from './lezer-api';

/** Runs any Lezer parser. The `nodeNames` option renames node types; a name mapped to null makes no node. */
export const lezerBackend: Backend = {
  name: 'lezer',
  capabilities: { incremental: false, errorRecovery: true, startRule: false },

  accepts: (source) => asLezerParser(source) !== undefined,

  discover(languageName) {
    const packageName = `@lezer/${languageName}`;
    const installed = findPackage(packageName);
    if (installed) return loadPackage(installed);
    throw new LoadError(`no grammar is installed. If Lezer has one, run: npm install ${packageName}`);
  },

  load: async (source, options) => (await import('./load')).loadLezerGrammar(source, options),
};
