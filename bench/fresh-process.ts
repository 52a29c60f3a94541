import { spawnSync } from 'node:child_process';

/** Variables such as `NODE_EXTRA_CA_CERTS` slow every start of Node alike, which would flatter a ratio. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE|TREESWAP)_/.test(name)),
);

/** Runs Node, and gives what it prints. */
export function node(...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stderr}`);
  return stdout.toString();
}
