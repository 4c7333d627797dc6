/** A real JupyterHub on loopback, with the sample configuration. Every student runs a chapter at the same moment. */
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, openSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { ContentsManager, KernelManager, ServerConnection } from "@jupyterlab/services";
import { expect, it, onTestFinished } from "vitest";
import WebSocket from "ws";
import { ensureEnvironment } from "../../kernel/cli/python.js";
import { describeWith, outputOf, PARSEBOOK, parsebook, scratch, until } from "../support/tools.js";
import { freePorts } from "../support/wire-client.js";
import { median } from "./measure.js";

const STUDENTS = Array.from({ length: Number(process.env.STUDENTS ?? 30) }, (_, i) => `student${i + 1}`);
const HUB = resolve(".cache/hub");
const SETTLING_MS = 20_000;
const token = randomUUID();
const headers = { Authorization: `token ${token}` };

/** JupyterHub takes no token in an address. */
class SignedSocket extends WebSocket {
  constructor(address, protocols) {
    super(address, protocols, { headers });
  }
}

/** Only what a test on one account must change: there are no logins, and each student's home is a scratch folder. */
const configuration = (home, [port, hubPort, proxyPort]) => `
c = get_config()
load_subconfig(${JSON.stringify(resolve("deploy/jupyterhub_config.py"))})
c.JupyterHub.authenticator_class = "null"
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = ${JSON.stringify(join(home, "{username}"))}
c.Spawner.args += ["--allow-root"]
c.JupyterHub.bind_url = "http://127.0.0.1:${port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:${hubPort}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:${proxyPort}"
c.JupyterHub.services = [{"name": "class", "api_token": "${token}"}]
c.JupyterHub.load_roles = [{"name": "class", "services": ["class"], "scopes": ["admin:users", "admin:servers", "access:servers"]}]
`;

/** Proportional set sizes count each shared page once in all, so they add up to what the machine needs. */
const MEMORY = `import json, psutil, sys
sizes = {"kernel": [], "server": [], "hub": []}
hub = psutil.Process(int(sys.argv[1]))
for process in [hub, *hub.children(recursive=True)]:
    words = process.cmdline()
    kind = "kernel" if "kernel" in words else "server" if "singleuser" in " ".join(words) else "hub"
    sizes[kind].append([process.memory_full_info().pss / 2**20, sum(process.cpu_times()[:2])])
print(json.dumps(sizes))`;

async function startHub() {
  const [python] = ensureEnvironment(HUB, ["jupyterhub>=5", "jupyterlab>=4,<5", "psutil"]);
  const proxy = join(HUB, "node_modules/.bin");
  if (!existsSync(proxy)) outputOf("npm", ["install", "--prefix", HUB, "configurable-http-proxy@5"]);
  parsebook(["install", "--prefix", HUB]);
  const [cwd, ports] = [scratch(), await freePorts(3)];
  mkdirSync(join(cwd, "bin"));
  symlinkSync(PARSEBOOK, join(cwd, "bin/parsebook"));
  writeFileSync(join(cwd, "jupyterhub_config.py"), configuration(cwd, ports));
  const PATH = [join(cwd, "bin"), dirname(python), proxy, process.env.PATH].join(delimiter);
  const log = openSync(join(HUB, "hub.log"), "w");
  const hub = spawn(python, ["-m", "jupyterhub"], { cwd, env: { ...process.env, PATH }, stdio: ["ignore", log, log] });
  onTestFinished(() => hub.exitCode === null && (hub.kill(), once(hub, "exit")), 120_000);

  const base = `http://127.0.0.1:${ports[0]}`;
  const api = (path, method) => fetch(`${base}/hub/api/${path}`, { method, headers });
  await until(async () => {
    if (hub.exitCode !== null) throw new Error(readFileSync(join(HUB, "hub.log"), "utf8"));
    return (await api("users").catch(() => undefined))?.ok;
  });
  return { base, api, usage: () => JSON.parse(outputOf(python, ["-c", MEMORY, `${hub.pid}`])) };
}

async function logIn({ base, api }, student, i) {
  await api(`users/${student}`, "POST");
  expect((await api(`users/${student}/server`, "POST")).ok).toBe(true);
  expect(await (await api(`users/${student}/server/progress`)).text()).toContain('"ready": true');
  const serverSettings = ServerConnection.makeSettings({
    baseUrl: `${base}/user/${student}/`,
    token,
    appendToken: false,
    WebSocket: SignedSocket,
  });
  const contents = new ContentsManager({ serverSettings });
  const chapters = (await contents.get("workbook")).content
    .filter(({ name }) => /^\d/.test(name))
    .map(({ path }) => path)
    .sort();
  const path = chapters[i % chapters.length];
  const { cells } = (await contents.get(path)).content;
  const manager = new KernelManager({ serverSettings });
  const kernel = await manager.startNew({ name: "parsebook" });
  await kernel.info;
  return { path, manager, kernel, cells: cells.filter(({ cell_type }) => cell_type === "code") };
}

async function runChapter({ path, kernel, cells }) {
  const runs = [];
  for (const { source } of cells) {
    const start = performance.now();
    const { content } = await kernel.requestExecute({ code: source }).done;
    runs.push({
      cell: `${source.split("\n")[0]} in ${path}`,
      status: content.status,
      seconds: (performance.now() - start) / 1000,
    });
  }
  return runs;
}

describeWith(["python", "npm"], "a class on JupyterHub", () => {
  it(`${STUDENTS.length} students each run a chapter at once, with no failed cell`, async () => {
    const hub = await startHub();
    const times = [performance.now()];
    const students = await Promise.all(STUDENTS.map((student, i) => logIn(hub, student, i)));
    const before = hub.usage();
    times.push(performance.now());
    const runs = (await Promise.all(students.map(runChapter))).flat();
    times.push(performance.now());
    const busy = hub.usage();
    await delay(SETTLING_MS);
    const idle = hub.usage();
    for (const { kernel, manager } of students) await kernel.shutdown().then(() => manager.dispose());

    const total = (processes, figure) => processes.reduce((sum, own) => sum + own[figure], 0);
    const each = (processes) => `${Math.round(total(processes, 0) / STUDENTS.length)} MB`;
    const [toStart, inAll] = [before, busy].map((usage) => total(Object.values(usage).flat(), 1) / STUDENTS.length);
    const slowest = runs.reduce((a, b) => (a.seconds > b.seconds ? a : b));
    const seconds = (i) => `${((times[i + 1] - times[i]) / 1000).toFixed(1)} s`;
    process.stdout.write(`all logged in, with a kernel: ${seconds(0)}; ${runs.length} cells: ${seconds(1)}
median cell: ${median(runs.map((run) => run.seconds)).toFixed(2)} s; slowest: ${slowest.seconds.toFixed(1)} s, ${slowest.cell}
processor time for each student: ${toStart.toFixed(1)} s to log in, ${(inAll - toStart).toFixed(1)} s for the chapter
memory for each student: server ${each(busy.server)}; kernel ${each(busy.kernel)}, and ${each(idle.kernel)} when idle
memory of the hub and its proxy: ${Math.round(total(idle.hub, 0))} MB
`);
    expect(busy.kernel).toHaveLength(STUDENTS.length);
    expect(runs.filter(({ status }) => status !== "ok")).toEqual([]);
  });
});
