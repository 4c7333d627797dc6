import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter, dirname, join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { launchBrowser } from "./browser.js";
import { PARSEBOOK, scratch, tool, until } from "./tools.js";
import { freePorts } from "./wire-client.js";

/** Runs `parsebook lab` on loopback, in a home folder of its own. */
export async function startLab(home, command = PARSEBOOK) {
  const [port] = await freePorts(1);
  const base = `http://127.0.0.1:${port}`;
  const PATH = dirname(tool("python")) + delimiter + process.env.PATH;
  const options = [
    "--no-browser",
    `--port=${port}`,
    "--ip=127.0.0.1",
    "--IdentityProvider.token=spec",
    "--expose-app-in-browser",
    "--JupyterNotebookApp.expose_app_in_browser=True",
  ];
  const server = spawn(process.execPath, [command, "lab", ...options], {
    cwd: home,
    env: { ...process.env, PATH, HOME: home, PARSEBOOK_HOME: join(home, "private") },
    stdio: "ignore",
  });
  await until(() => {
    if (server.exitCode !== null) throw new Error(`parsebook lab ended with status ${server.exitCode}`);
    return fetch(`${base}/api`).then(
      ({ ok }) => ok,
      () => false,
    );
  });
  return { base, stop: () => (server.kill(), once(server, "exit")) };
}

/** JupyterLab and a browser, for the specs of one group. */
export function useLab() {
  let server, browser;
  const home = scratch();
  beforeAll(async () => ([server, browser] = await Promise.all([startLab(home), launchBrowser()])));
  afterAll(() => Promise.all([browser?.close(), server?.stop()]));
  return {
    home,
    get base() {
      return server.base;
    },
    async open(name, place = `lab/workspaces/${name.replace(/\W/g, "")}/tree`) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.goto(`${server.base}/${place}/${name}?token=spec`, { timeout: 90_000 });
      await page.waitForFunction(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'",
        null,
        { timeout: 90_000 },
      );
      return page;
    },
  };
}
