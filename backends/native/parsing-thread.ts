import program from '../../generated/native-threads.js';
import { ArgumentError, LoadError, NodeFlags } from '../../src/entries/core';
import { guardMemory } from './memory-guard';
import { type CopiedTree, type Job, type Port, type Reply, STATE, type WatcherSetup } from './messages';

const CHECKPOINT_INTERVAL_MS = 2;

/**
 * Runs the addon on a thread of its own, and waits for it. The addon frees a tree only from the event loop,
 * which a caller's synchronous loop never reaches; this thread reaches its own after every parse.
 */
export class ParsingThread {
  readonly #threads = process.getBuiltinModule('node:worker_threads');
  readonly #port: Port;
  readonly #deaths: Port;
  readonly #shared = { state: sharedWord(), isCancelled: sharedWord(), progress: sharedWord() };
  #isBusy = false;
  readonly started: Promise<void>;

  constructor() {
    const jobs = new this.#threads.MessageChannel();
    const deaths = new this.#threads.MessageChannel();
    this.#port = jobs.port1;
    this.#deaths = deaths.port1;
    const workerData: WatcherSetup = {
      ...this.#shared,
      program,
      port: jobs.port2,
      deaths: deaths.port2,
      flags: NodeFlags,
    };
    const transferList = [jobs.port2, deaths.port2];
    const watcher = new this.#threads.Worker(program, { eval: true, execArgv: [], workerData, transferList });
    this.started = new Promise((resolve, reject) => {
      watcher.on('error', reject).once('message', () => {
        watcher.unref();
        resolve();
      });
      watcher.once('exit', () => {
        Atomics.store(this.#shared.state, 0, STATE.dead);
        reject(new Error('it stopped at once'));
      });
    });
    // A thread that replaces a dead one is not awaited: the parse itself reports what goes wrong.
    this.started.catch(() => {});
  }

  get isDead(): boolean {
    return Atomics.load(this.#shared.state, 0) === STATE.dead;
  }

  parse(job: Job, checkpoint: (index: number) => void): CopiedTree {
    if (this.#isBusy)
      throw new ArgumentError('The tree-sitter backend cannot parse from inside a progress callback.');
    const { state, isCancelled, progress } = this.#shared;
    for (const word of [isCancelled, progress]) Atomics.store(word, 0, 0);
    Atomics.compareExchange(state, 0, STATE.idle, STATE.working);
    this.#port.postMessage(job);
    this.#isBusy = true;
    const checkMemory = guardMemory();
    let reply: Reply;
    try {
      while (!this.#waitUntilDone(CHECKPOINT_INTERVAL_MS)) {
        const index = Atomics.load(progress, 0);
        checkMemory(index);
        checkpoint(index);
      }
    } finally {
      // A thread that is killed inside the addon takes the process with it, so it is asked to stop.
      Atomics.store(isCancelled, 0, 1);
      while (!this.#waitUntilDone(Infinity));
      reply = this.#receive(this.#port) ?? this.#receive(this.#deaths) ?? { failure: 'its thread died' };
      this.#isBusy = false;
    }
    if ('failure' in reply) throw new LoadError(`The tree-sitter addon failed: ${reply.failure}`);
    return reply.tree;
  }

  #receive(port: Port): Reply | undefined {
    return this.#threads.receiveMessageOnPort(port)?.message;
  }

  #waitUntilDone(timeoutMs: number): boolean {
    Atomics.wait(this.#shared.state, 0, STATE.working, timeoutMs);
    return Atomics.load(this.#shared.state, 0) !== STATE.working;
  }
}

function sharedWord(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
}
