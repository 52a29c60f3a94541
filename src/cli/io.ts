import { fstatSync, readFileSync, readSync, writeSync } from 'node:fs';
import { type Diagnostic, TreeswapError } from '../entries/core';
import { forTerminal, type Text } from './terminal';

/** The input has errors, differences or conflicts. */
export const EXIT_FINDINGS = 1;
/** The job could not be done. */
export const EXIT_FAILURE = 2;

const STDOUT = 1;
const STDERR = 2;
const FILE_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the file system is read-only',
  ELOOP: 'its symlinks form a loop',
  ENOSPC: 'the disk is full',
};

/** The command cannot do its job, for a reason that the user can act on. */
export class CommandError extends TreeswapError {
  override name = 'CommandError';

  constructor(message: string, options?: ErrorOptions) {
    super('COMMAND_FAILED', message, options);
  }
}

export function fileError(action: string, path: string, cause: unknown): CommandError {
  const { code = '', message } = cause as NodeJS.ErrnoException;
  return new CommandError(`Cannot ${action} ${path}: ${FILE_ERRORS[code] ?? message}`, { cause });
}

/** Never lowers the exit code. */
export function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

export function displayName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** The bytes of a file, or of standard input for `-`. */
export function readInput(path: string): Uint8Array {
  try {
    return path === '-' ? readStandardInput() : readFileSync(path);
  } catch (cause) {
    throw fileError('read', displayName(path), cause);
  }
}

/** UTF-8, or UTF-16 that starts with a byte order mark. */
export function textOf(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Writes a listing, or JSON, with its control characters escaped. */
export function print(listing: Text): void {
  write(STDOUT, forTerminal(listing));
}

/** Writes contents that the user asked for, such as a merged file. Only a terminal does not get them exactly. */
export function printExact(contents: string | Uint8Array): void {
  if (outputTerminal()) print(typeof contents === 'string' ? contents : textOf(contents));
  else write(STDOUT, contents);
}

/** Standard output, if it is a terminal. `process.stdout` would make a pipe non-blocking, so only a device is asked. */
export function outputTerminal(): NodeJS.WriteStream | undefined {
  return fstatSync(STDOUT).isCharacterDevice() && process.stdout.isTTY ? process.stdout : undefined;
}

/** Writes a line to standard error, with its control characters escaped. */
export function warn(message: Text): void {
  write(STDERR, `${forTerminal(message)}\n`);
}

export function reportDiagnostics(path: string, diagnostics: readonly Diagnostic[]): void {
  for (const diagnostic of diagnostics) warn(diagnostic.format(displayName(path)));
  if (diagnostics.length > 0) raiseExitCode(EXIT_FINDINGS);
}

export function reportFailure(error: unknown): void {
  raiseExitCode(EXIT_FAILURE);
  warn(`treeswap: ${error instanceof Error ? error.message : error}`);
}

/** Runs `work` on each file. One that fails is reported, and the others still run. */
export async function forEachFile(
  paths: readonly string[],
  work: (path: string) => Promise<void>,
): Promise<void> {
  for (const path of paths) {
    try {
      await work(path);
    } catch (error) {
      const isUnplaced = error instanceof TreeswapError && error.code === 'LIMIT_EXCEEDED';
      reportFailure(isUnplaced ? `${displayName(path)}: ${error.message}` : error);
    }
  }
}

function readStandardInput(): Uint8Array {
  const chunks: Uint8Array[] = [];
  for (;;) {
    const chunk = Buffer.allocUnsafe(1 << 16);
    const length = whenReady(() => readSync(0, chunk));
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, length));
  }
}

/**
 * Direct writes keep memory flat for large outputs, and spare start-up the loading of Node's streams.
 * When the reader has gone, as after `| head`, the process ends quietly.
 */
function write(descriptor: number, output: string | Uint8Array): void {
  const bytes = typeof output === 'string' ? Buffer.from(output) : output;
  try {
    for (let written = 0; written < bytes.length; )
      written += whenReady(() => writeSync(descriptor, bytes, written));
  } catch (cause) {
    if (descriptor === STDERR) return;
    if ((cause as NodeJS.ErrnoException).code === 'EPIPE') process.exit();
    throw fileError('write', 'the output', cause);
  }
}

/** Another process may have left a shared pipe or terminal non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
