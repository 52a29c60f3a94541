/*
 * The program of both threads, bundled into a string by the build. A caller that waits for a parse gets no
 * events, so a watcher thread starts the parsing thread, and wakes the caller if that dies.
 */
import { type Reply, STATE, type WatcherSetup } from './messages';
import { serve } from './worker';

const { parentPort, Worker, workerData } = process.getBuiltinModule('node:worker_threads');

function watch({ program, port, deaths, ...shared }: WatcherSetup): void {
  const worker = new Worker(program, { eval: true, workerData: { ...shared, port }, transferList: [port] });
  let reason: string | undefined;
  worker.once('message', () => parentPort?.postMessage('started'));
  worker.once('error', (error: Error) => {
    reason = error?.message;
  });
  worker.once('exit', (code) => {
    deaths.postMessage({ failure: `its thread died (${reason ?? `exit code ${code}`})` } satisfies Reply);
    Atomics.store(shared.state, 0, STATE.dead);
    Atomics.notify(shared.state, 0);
  });
}

if (workerData.deaths) watch(workerData);
else {
  serve(workerData);
  parentPort?.postMessage('started');
}
