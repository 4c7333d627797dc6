/** Runs jobs on every core. A job that hangs or runs out of memory loses its thread, and the others go on. */
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { errorCode } from "../magics/files.js";

export type Attempt<R> = { readonly result: R; readonly failure?: undefined } | { readonly failure: string };

const MEMORY_MB = 512;

export class Pool {
  readonly #idle: Worker[] = [];
  readonly #waiting: (() => void)[] = [];
  #free = availableParallelism();

  /** The script must post a message when it is ready, and then one for each job. */
  constructor(
    private readonly script: URL,
    private readonly workerData: unknown,
  ) {}

  async run<R>(job: unknown, seconds: number): Promise<Attempt<R>> {
    if (this.#free-- <= 0) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    const idle = this.#idle.pop();
    const worker =
      idle ??
      new Worker(this.script, {
        workerData: this.workerData,
        resourceLimits: { maxOldGenerationSizeMb: MEMORY_MB, stackSizeMb: 8 },
      });
    const started = idle ? undefined : await nextMessage<R>(worker, 600);
    if (started?.failure === undefined) worker.postMessage(job);
    const attempt = started?.failure === undefined ? await nextMessage<R>(worker, seconds) : started;
    if (attempt.failure === undefined) this.#idle.push(worker);
    else void worker.terminate();
    this.#free++;
    this.#waiting.shift()?.();
    return attempt;
  }

  close(): void {
    for (const worker of this.#idle.splice(0)) void worker.terminate();
  }
}

function nextMessage<R>(worker: Worker, seconds: number): Promise<Attempt<R>> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve({ failure: `it takes longer than ${seconds} s` }), 1000 * seconds);
    const settle = (attempt: Attempt<R>): void => (clearTimeout(timer), resolve(attempt));
    worker.removeAllListeners("error").once("message", (result: R) => settle({ result }));
    worker.on("error", (error) =>
      settle({
        failure: errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY" ? `it needs more than ${MEMORY_MB} MB` : error.message,
      }),
    );
  });
}
