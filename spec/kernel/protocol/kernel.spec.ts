import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { connect, frames } from "../../support/wire-client.js";

const ENDLESS = "console.log('started'); for (;;) {}";

describe.each(["tcp", "ipc"])("a kernel over %s", (transport) => {
  let kernel;
  beforeAll(async () => (kernel = await connect(transport)));
  afterAll(() => kernel.close());
  const execute = (code, rest = {}) => kernel.ask("execute_request", { code, ...rest });
  const kinds = ({ published }) => published.map(({ type, content }) => content.execution_state ?? type);

  it("wraps the output of a cell in busy and idle", async () => {
    const run = await execute("console.log(1); 2");
    expect(kinds(run)).toEqual(["busy", "execute_input", "stream", "execute_result", "idle"]);
    expect(run.reply).toMatchObject({ status: "ok", execution_count: 1 });
  });

  it("neither shows nor counts a silent cell, and does not count one kept out of the history", async () => {
    const silent = await execute("console.log(1); 2", { silent: true, user_expressions: { sum: "1 + 2" } });
    expect(kinds(silent)).toEqual(["busy", "idle"]);
    expect(silent.reply).toMatchObject({
      execution_count: 1,
      user_expressions: { sum: { data: { "text/plain": "3" } } },
    });
    expect((await execute("3", { store_history: false })).reply.execution_count).toBe(1);
    const { reply } = await kernel.ask("history_request", { hist_access_type: "tail", n: 9, output: true });
    expect(reply.history).toEqual([[1, 1, ["console.log(1); 2", "2"]]]);
  });

  it.each([
    [true, "aborted"],
    [false, "ok"],
  ])("with stop_on_error %s, a cell that waits behind a failure is %s", async (stop, status) => {
    const first = await kernel.send("execute_request", { code: ENDLESS, stop_on_error: stop });
    const second = await kernel.send("execute_request", { code: "1" });
    await kernel.find(first, ({ type }) => type === "stream");
    await kernel.ask("interrupt_request", {}, "control");
    expect((await kernel.finished(first)).reply).toMatchObject({ status: "error", ename: "Interrupted" });
    expect((await kernel.finished(second)).reply.status).toBe(status);
    expect((await execute("1")).reply.status).toBe("ok");
  });

  it("answers the heartbeat and the control channel during a cell, which SIGINT then stops", async () => {
    const id = await kernel.send("execute_request", { code: ENDLESS });
    await kernel.find(id, ({ type }) => type === "stream");
    await kernel.sockets.hb.send("ping");
    expect(String(await kernel.sockets.hb.receive())).toBe("ping");
    expect((await kernel.ask("kernel_info_request", {}, "control")).reply.protocol_version).toBe("5.3");
    kernel.child.kill("SIGINT");
    expect((await kernel.finished(id)).reply.ename).toBe("Interrupted");
  });

  it("drops a message that is badly signed, malformed or sent twice, and lives on", async () => {
    const [forged, once] = [frames("execute_request", { code: "1" }, "wrong"), frames("comm_info_request", {})];
    const malformed = [["junk"], ["<IDS|MSG>", "", "{"], frames("execute_request", null).parts];
    for (const parts of [forged.parts, ...malformed, once.parts, once.parts]) await kernel.sockets.shell.send(parts);
    expect((await kernel.ask("comm_info_request")).reply).toEqual({ status: "ok", comms: {} });
    expect(kernel.about(forged.id)).toEqual([]);
    expect(kernel.about(once.id).filter(({ channel }) => channel === "shell")).toHaveLength(1);
  });

  it("asks for input on the stdin channel", async () => {
    const id = await kernel.send("execute_request", { code: "await input('Word?')", allow_stdin: true });
    expect((await kernel.find(id, ({ channel }) => channel === "stdin")).content.prompt).toBe("Word?");
    await kernel.send("input_reply", { value: "ab" }, "stdin");
    expect((await kernel.finished(id)).published[2].content.data["text/plain"]).toBe("'ab'");
  });

  it("counts the cursor in code points", async () => {
    const { reply } = await kernel.ask("complete_request", { code: "'😀'; llPa", cursor_pos: 9 });
    expect(reply).toMatchObject({ matches: ["llParse"], cursor_start: 5, cursor_end: 9 });
  });

  it("replies to a shutdown and exits, even during a cell", async () => {
    await kernel.find(await kernel.send("execute_request", { code: ENDLESS }), ({ type }) => type === "stream");
    const exited = once(kernel.child, "exit");
    expect((await kernel.ask("shutdown_request", { restart: true }, "control")).reply).toEqual({
      status: "ok",
      restart: true,
    });
    await exited;
  });
});

it("a kernel exits when its parent dies", async () => {
  const parent = "require('child_process').spawn(process.execPath, process.argv.slice(1), { stdio: 'inherit' })";
  const kernel = await connect("tcp", (words) => spawn(process.execPath, ["-e", parent, ...words]));
  // The kernel holds the other end of this pipe for as long as it lives.
  const closed = once(kernel.child.stdout.resume(), "end");
  kernel.close();
  await expect(closed).resolves.toEqual([]);
});
