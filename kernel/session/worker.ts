/** The thread that runs cells. It joins a {@link CellRunner} to the session's messages. */
import { Console } from "node:console";
import { parentPort, workerData } from "node:worker_threads";
import { abandonBudget, Interrupted, type Tally } from "../../lib/text/budget.js";
import { forgetGraphviz } from "../view/graph-layout.js";
import { CellRunner } from "./cell-runner.js";
import { isComplete } from "./completeness.js";
import { complete } from "./completion.js";
import { inspect } from "./inspection.js";
import { checkMemory } from "./memory.js";
import { cellError, type FromWorker, INTERRUPTED, type Request, type ToWorker, type WorkerSetup } from "./messages.js";
import { OutputChannel } from "./output-channel.js";

const LOOK_EVERY_MS = 50;

const setup = workerData as WorkerSetup;
const interruptFlag = new Int32Array(setup.interruptFlag);
const send = (message: FromWorker): void => parentPort?.postMessage(message);
const channel = new OutputChannel((output) => send({ type: "output", output }));

let current: number | undefined;
let answer: ((value: string) => void) | undefined;

let lastLook = 0;

function watch(tally: Tally | undefined): void {
  if (Atomics.load(interruptFlag, 0) !== 0) throw new Interrupted("interrupted");
  if (Date.now() - lastLook < LOOK_EVERY_MS) return;
  checkMemory(setup.megabytes);
  if (tally) send({ type: "activity", text: `${tally.count.toLocaleString("en")} ${tally.what}` });
  lastLook = Date.now();
}

const runner = new CellRunner(setup.definitions, {
  channel,
  watch,
  timed: (seconds) => send({ type: "timed", seconds }),
  stored: (definition) => send({ type: "stored", definition }),
  cleared: () => send({ type: "cleared" }),
  ask(prompt) {
    channel.flush();
    send({ type: "ask", prompt });
    return new Promise((resolve) => (answer = resolve));
  },
});

function finish(message: FromWorker & { readonly id: number }): void {
  if (message.id !== current) return;
  current = undefined;
  channel.flush();
  send(message);
}

function stop(id: number): void {
  if (id !== current) return;
  abandonBudget();
  forgetGraphviz();
  runner.scope.cancelWaiting();
  finish({ type: "failed", id, error: INTERRUPTED });
}

async function serve(request: Request): Promise<unknown> {
  switch (request.type) {
    case "execute":
      return runner.execute(request.body);
    case "complete":
      return complete(runner, request.body.code, request.body.cursor);
    case "inspect":
      return inspect(runner, request.body.code, request.body.cursor);
    case "isComplete":
      return isComplete(request.body.code);
  }
}

parentPort?.on("message", (message: ToWorker) => {
  if (message.type === "input") return answer?.(message.value);
  if (message.type === "interrupt") return current === undefined ? undefined : stop(current);
  const id = (current = message.id);
  lastLook = Date.now();
  serve(message).then(
    (body) => finish({ type: "reply", id, body }),
    (error: unknown) =>
      error instanceof Interrupted
        ? stop(id)
        : finish({ type: "failed", id, error: cellError("Error", String(error)) }),
  );
});

for (const name of ["stdout", "stderr"] as const) {
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    channel.write(name, typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
    rest.find((argument): argument is () => void => typeof argument === "function")?.();
    return true;
  };
}
globalThis.console = new Console({
  stdout: process.stdout,
  stderr: process.stderr,
  colorMode: false,
  ignoreErrors: false,
});

function reportStray(error: unknown): void {
  if (!(error instanceof Interrupted)) channel.write("stderr", `Uncaught ${String(error)}\n`);
}
process.on("uncaughtException", reportStray);
process.on("unhandledRejection", reportStray);
