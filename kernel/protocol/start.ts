/** The life of a kernel process. */
import { errorCode } from "../magics/files.js";
import { Session } from "../session/session.js";
import { readConnection } from "./connection.js";

const PARENT_CHECK_MS = 500;
const EXIT_PATIENCE_MS = 1000;

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** A POSIX orphan gets a new parent; a Windows one keeps the old number, so that is probed as well. */
function watchParent(onDeath: () => void): void {
  const parent = process.ppid;
  // A wrapper may stand between Jupyter and the kernel. On Windows this variable holds a handle, not a process id.
  const jupyter = process.platform === "win32" ? NaN : Number(process.env.JPY_PARENT_PID);
  const watched = [parent, jupyter].filter((pid) => pid > 1 && isAlive(pid));
  if (jupyter > 1 && parent === 1 && watched.length === 0) return onDeath();
  setInterval(() => (process.ppid !== parent || !watched.every(isAlive)) && onDeath(), PARENT_CHECK_MS).unref();
}

export async function startKernel(connectionFile: string): Promise<void> {
  const connection = readConnection(connectionFile);
  // The worker starts first, so that it loads the library while this thread loads ZeroMQ.
  const session = new Session();
  process.on("SIGINT", () => session.interrupt());
  try {
    const [{ Sockets }, { Kernel }] = await Promise.all([import("./sockets.js"), import("./kernel.js")]);
    const sockets = new Sockets(connection);
    const shutDown = (): void => {
      session.close();
      void sockets.close();
      // A worker that is blocked in a system call would keep the process from ever ending.
      setTimeout(() => process.kill(process.pid, "SIGKILL"), EXIT_PATIENCE_MS).unref();
    };
    await sockets.bind();
    watchParent(shutDown);
    await new Kernel(session, sockets, shutDown).serve();
  } finally {
    session.close();
  }
}
