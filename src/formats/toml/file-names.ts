/** The names of files that hold TOML. */
export const TOML_FILES = {
  extensions: ['.toml'],
  fileNames: [
    'Cargo.lock',
    'Cargo.toml.orig',
    'poetry.lock',
    'uv.lock',
    'pdm.lock',
    'Gopkg.lock',
    'Pipfile',
    'mise.lock',
    'mise.*.lock',
    'Move.lock',
    'Forc.lock',
    'Scarb.lock',
    'wally.lock',
    '.replit',
  ],
};
