import { join } from 'node:path';
import { defineConfig } from 'vite';

export default defineConfig({
  // Relative URLs let the static build be served from any folder.
  base: './',
  build: {
    rolldownOptions: {
      input: ['index.html', 'merge.html'].map((page) => join(import.meta.dirname, page)),
      output: { codeSplitting: { groups: [{ name: 'codemirror', test: /@codemirror/ }] } },
    },
  },
});
