/** The entry point of a thread that takes shares of the main thread's work. */
import { parentPort } from 'node:worker_threads';
import { serveShares } from '$lib/core/tasks';
import { loadTask } from '$lib/registry/tasks';

parentPort!.on('message', (port: MessagePort) => serveShares(port, loadTask));
