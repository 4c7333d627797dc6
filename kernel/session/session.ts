/**
 * A session: cells run one after another on a worker thread, so the thread that owns the session stays free.
 *
 * An interrupt escalates. A shared flag stops the library's algorithms, and a message stops a cell that is waiting.
 * A loop in the user's own code ignores both, so V8's inspector then unwinds it, which keeps every binding. If even
 * that fails, or the worker dies, a new worker takes over with the named definitions, of which a copy is kept here.
 * A magic that overruns its time, as it may inside Graphviz, is stopped in the same way.
 */
import { Worker } from "node:worker_threads";
import { parseCell } from "../magics/cell.js";
import { Definitions } from "../magics/definitions.js";
import { errorCode } from "../magics/files.js";
import { CellClock } from "./clock.js";
import {
  type CellError,
  cellError,
  type Execution,
  type FromWorker,
  memoryRefusal,
  type Outcome,
  type Output,
  type Requests,
  type WorkerSetup,
} from "./messages.js";
import { unwind } from "./unwind.js";

/** `worker.ts` and all that it imports, which the build joins, since loading 300 modules would triple the start-up. */
const WORKER = new URL("../bundle/worker.js", import.meta.url);
const UNWIND_AFTER_MS = 150;
const REPLACE_AFTER_MS = 700;
const DEFAULT_MEMORY_MB = 1024;
const BINDINGS_LOST = "Named definitions are kept; TypeScript bindings are lost.";

export interface Listener {
  readonly output: (output: Output) => void;
  /** Called each second once a cell has run for two. */
  readonly progress?: (status: string) => void;
  readonly ask?: (prompt: string) => Promise<string>;
}

class RequestFailed extends Error {
  constructor(readonly cellError: CellError) {
    super(cellError.message);
  }
}

interface Pending {
  readonly id: number;
  readonly resolve: (body: unknown) => void;
  readonly reject: (error: RequestFailed) => void;
  readonly timers: NodeJS.Timeout[];
  readonly clock: CellClock;
  /** Why the session stopped it, if the user did not. */
  reason?: CellError;
}

export class Session {
  readonly #definitions = new Definitions();
  readonly #interruptFlag = new Int32Array(new SharedArrayBuffer(4));
  readonly #memory = Number(process.env.PARSEBOOK_MAX_MEMORY) || DEFAULT_MEMORY_MB;
  #worker: Worker | undefined = this.#start();
  /** Output that comes after its cell has ended, as from a timer, goes to the latest cell. */
  #listener: Listener | undefined;
  #pending: Pending | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #requests = 0;

  async execute(execution: Omit<Execution, "interactive">, listener: Listener): Promise<Outcome> {
    try {
      return await this.request("execute", { ...execution, interactive: listener.ask !== undefined }, listener);
    } catch (error) {
      if (!(error instanceof RequestFailed)) throw error;
      const magic = parseCell(execution.code)?.name.text ?? "ts";
      return { magic, diagnostics: [{ severity: "error", message: error.message }], error: error.cellError };
    }
  }

  request<K extends keyof Requests>(type: K, body: Requests[K][0], listener?: Listener): Promise<Requests[K][1]> {
    const send = (): Promise<unknown> =>
      new Promise((resolve, reject) => {
        const id = ++this.#requests;
        this.#listener = listener ?? this.#listener;
        this.#pending = {
          id,
          resolve,
          reject,
          timers: [],
          clock: new CellClock((status) => listener?.progress?.(status)),
        };
        Atomics.store(this.#interruptFlag, 0, 0);
        (this.#worker ??= this.#start()).postMessage({ type, id, body });
      });
    const reply = this.#queue.then(send);
    this.#queue = reply.catch(() => undefined).then(() => this.#unwinding);
    return reply as Promise<Requests[K][1]>;
  }

  /** The next request waits for this, lest an unwinding meant for the last one should hit it. */
  #unwinding: Promise<void> = Promise.resolve();

  interrupt(): void {
    const [worker, pending] = [this.#worker, this.#pending];
    if (worker === undefined || pending === undefined || pending.timers.length > 0) return;
    Atomics.store(this.#interruptFlag, 0, 1);
    worker.postMessage({ type: "interrupt" });
    const force = (): void => {
      this.#unwinding = unwind(worker, REPLACE_AFTER_MS).then(() => worker.postMessage({ type: "interrupt" }));
    };
    const replace = (): void =>
      this.#abandon(worker, cellError("Interrupted", `the cell was stopped by force. ${BINDINGS_LOST}`));
    pending.timers.push(setTimeout(force, UNWIND_AFTER_MS), setTimeout(replace, REPLACE_AFTER_MS));
  }

  close(): void {
    if (this.#worker !== undefined) this.#abandon(this.#worker, cellError("Interrupted", "the session was closed"));
  }

  #start(): Worker {
    const workerData: WorkerSetup = {
      interruptFlag: this.#interruptFlag.buffer,
      definitions: this.#definitions.all,
      megabytes: this.#memory,
    };
    const worker = new Worker(WORKER, {
      workerData,
      resourceLimits: { maxOldGenerationSizeMb: this.#memory, stackSizeMb: 8 },
      // Unwinding a timer's callback upsets Node's bookkeeping of async ids, which by default ends the process.
      execArgv: ["--no-force-async-hooks-checks"],
    });
    worker.on("message", (message: FromWorker) => worker === this.#worker && this.#receive(worker, message));
    worker.on("exit", (status) =>
      this.#abandon(worker, cellError("Exit", `the cell exited with status ${status}. ${BINDINGS_LOST}`)),
    );
    worker.on("error", (error) => {
      const refusal = memoryRefusal(this.#memory);
      const [name, message] =
        errorCode(error) === "ERR_WORKER_OUT_OF_MEMORY"
          ? ["LimitError", `${refusal.message}. ${refusal.hint}`]
          : [error.name, `${error.message}.`];
      this.#abandon(worker, cellError(name, `${message} ${BINDINGS_LOST}`));
    });
    return worker;
  }

  #receive(worker: Worker, message: FromWorker): void {
    switch (message.type) {
      case "output":
        return this.#listener?.output(message.output);
      case "ask":
        return void this.#listener?.ask?.(message.prompt).then((value) => worker.postMessage({ type: "input", value }));
      case "stored":
        return this.#definitions.store(message.definition);
      case "cleared":
        return this.#definitions.clear();
      case "timed":
        return this.#pending?.clock.limit(message.seconds, () => this.#overrun(message.seconds));
      case "activity":
        if (this.#pending) this.#pending.clock.activity = message.text;
        return;
      case "reply":
        return message.id === this.#pending?.id ? this.#settle()?.resolve(message.body) : undefined;
      case "failed":
        return message.id === this.#pending?.id ? this.#fail(message.error) : undefined;
    }
  }

  #overrun(seconds: number): void {
    const message = `this takes longer than the limit of ${seconds} s, and was stopped by force. Raise the limit with --max-time.`;
    if (this.#pending) this.#pending.reason = cellError("LimitError", message);
    this.interrupt();
  }

  #fail(error: CellError): void {
    const pending = this.#settle();
    const reason = pending?.reason ?? error;
    const lost = reason !== error && this.#worker === undefined;
    pending?.reject(new RequestFailed(lost ? cellError(reason.name, `${reason.message} ${BINDINGS_LOST}`) : reason));
  }

  #settle(): Pending | undefined {
    const pending = this.#pending;
    this.#pending = undefined;
    pending?.clock.stop();
    for (const timer of pending?.timers ?? []) clearTimeout(timer);
    return pending;
  }

  #abandon(worker: Worker, error: CellError): void {
    if (worker !== this.#worker) return;
    this.#worker = undefined;
    void worker.terminate();
    this.#fail(error);
  }
}
