const QUIET_MS = 1000;
const LOG_EVERY_MS = 5000;

/** Shows what a long run is doing: in one changing line on a terminal, and now and then in a log. */
export async function withProgress<T>(work: (report: (status: string) => void) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const started = Date.now();
  let status = "";
  let lastShown = 0;
  const show = (): void => {
    const now = Date.now();
    if (status === "" || now - started < QUIET_MS || (!stderr.isTTY && now - lastShown < LOG_EVERY_MS)) return;
    const line = `${status} (${Math.round((now - started) / 1000)} s)`;
    stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, stderr.columns - 1)}` : `${line}\n`);
    lastShown = now;
  };
  const timer = setInterval(show, 200);
  try {
    return await work((next) => (status = next));
  } finally {
    clearInterval(timer);
    if (stderr.isTTY && lastShown > 0) stderr.write("\r\x1b[K");
  }
}

export function cellStatus(path: string, done: number, total: number): string {
  return `${path}: running cell ${Math.min(done + 1, total)} of ${total}`;
}
