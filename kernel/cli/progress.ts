const QUIET_MS = 1000;
const LOG_EVERY_MS = 5000;

/** Shows what a long run is doing: in one changing line on a terminal, and now and then in a log. */
export function statusLine(): { readonly show: (status: string) => void; readonly clear: () => void } {
  const { stderr } = process;
  let lastShown = 0;
  return {
    show(status) {
      if (!stderr.isTTY && Date.now() - lastShown < LOG_EVERY_MS) return;
      stderr.write(stderr.isTTY ? `\r\x1b[K${status.slice(0, stderr.columns - 1)}` : `${status}\n`);
      lastShown = Date.now();
    },
    clear() {
      if (stderr.isTTY && lastShown > 0) stderr.write("\r\x1b[K");
      lastShown = 0;
    },
  };
}

/** Shows the latest status with the time, unless the work is soon done. */
export async function withProgress<T>(work: (report: (status: string) => void) => Promise<T>): Promise<T> {
  const [line, started] = [statusLine(), Date.now()];
  let status = "";
  const timer = setInterval(() => {
    const elapsed = Date.now() - started;
    if (status !== "" && elapsed >= QUIET_MS) line.show(`${status} (${Math.round(elapsed / 1000)} s)`);
  }, 200);
  try {
    return await work((next) => (status = next));
  } finally {
    clearInterval(timer);
    line.clear();
  }
}

export function cellStatus(path: string, done: number, total: number): string {
  return `${path}: running cell ${Math.min(done + 1, total)} of ${total}`;
}
