/** The thread that runs cells. It joins a {@link CellRunner} to the session's messages. */
import { Console } from "node:console";
import { parentPort, workerData } from "node:worker_threads";
import { abandonBudget, Interrupted } from "../../lib/text/budget.js";
import { complete, inspect, isComplete } from "./assistance.js";
import { CellRunner } from "./cell-runner.js";
import { cellError, type FromWorker, INTERRUPTED, type Request, type ToWorker, type WorkerSetup } from "./messages.js";
import { OutputChannel } from "./output-channel.js";

const setup = workerData as WorkerSetup;
const interruptFlag = new Int32Array(setup.interruptFlag);
const send = (message: FromWorker): void => parentPort?.postMessage(message);
const channel = new OutputChannel((output) => send({ type: "output", output }));

let current: number | undefined;
let answer: ((value: string) => void) | undefined;

const runner = new CellRunner(setup.definitions, {
  channel,
  interrupted: () => Atomics.load(interruptFlag, 0) !== 0,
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
