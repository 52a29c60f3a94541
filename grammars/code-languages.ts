/** By language, the package whose wasm grammar ships with treeswap. package.json pins each version. */
export const SHIPPED_PACKAGES: Readonly<Record<string, string>> = {
  javascript: 'tree-sitter-javascript',
  typescript: 'tree-sitter-typescript',
  tsx: 'tree-sitter-typescript',
  python: 'tree-sitter-python',
  rust: 'tree-sitter-rust',
  go: 'tree-sitter-go',
  java: 'tree-sitter-java',
};

/** Programming languages. They name no grammar, so that an installed package is looked for first. */
export const CODE_LANGUAGES = [
  { name: 'javascript', extensions: ['.js', '.mjs', '.cjs', '.jsx'], grammars: {} },
  { name: 'typescript', extensions: ['.ts', '.mts', '.cts'], grammars: {} },
  { name: 'tsx', extensions: ['.tsx'], grammars: {} },
  { name: 'python', extensions: ['.py', '.pyi', '.pyw'], grammars: {} },
  { name: 'rust', extensions: ['.rs'], grammars: {} },
  { name: 'go', extensions: ['.go'], grammars: {} },
  { name: 'java', extensions: ['.java'], grammars: {} },
  { name: 'c', extensions: ['.c', '.h'], grammars: {} },
  { name: 'cpp', extensions: ['.cc', '.cpp', '.cxx', '.hh', '.hpp', '.hxx'], grammars: {} },
  { name: 'c-sharp', extensions: ['.cs'], grammars: {} },
  {
    name: 'ruby',
    extensions: ['.rb', '.rake', '.gemspec'],
    fileNames: ['Gemfile', 'Rakefile'],
    grammars: {},
  },
  { name: 'php', extensions: ['.php'], grammars: {} },
  { name: 'css', extensions: ['.css'], grammars: {} },
];
