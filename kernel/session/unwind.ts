import type { Worker } from "node:worker_threads";

/**
 * Stops the JavaScript that a worker is running and leaves the worker alive, through an inspector session inside this
 * process; no port is opened. Resolves when that is done, or after `patience` ms, or at once if Node has no inspector.
 */
export async function unwind(worker: Worker, patience: number): Promise<void> {
  const inspector = await import("node:inspector").catch(() => undefined);
  if (inspector === undefined) return;
  const session = new inspector.Session();
  session.connect();
  await new Promise<void>((resolve) => {
    setTimeout(resolve, patience).unref();
    session.on("NodeWorker.receivedMessageFromWorker", () => resolve());
    session.on("NodeWorker.attachedToWorker", ({ params: { sessionId, workerInfo } }) => {
      // `workerId` is the inspector's own count. Only the title, "[worker 3]", has the thread's id.
      if (/\d+/.exec(workerInfo.title)?.[0] !== String(worker.threadId)) return;
      const message = JSON.stringify({ id: 1, method: "Runtime.terminateExecution" });
      session.post("NodeWorker.sendMessageToWorker", { sessionId, message });
    });
    session.post("NodeWorker.enable", { waitForDebuggerOnStart: false });
  });
  // A session must not be disconnected from inside one of its own notifications.
  await new Promise((resolve) => setImmediate(resolve));
  session.disconnect();
}
