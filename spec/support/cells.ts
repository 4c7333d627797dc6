import { CellRunner } from "../../kernel/session/cell-runner.js";
import { OutputChannel } from "../../kernel/session/output-channel.js";

/** Runs cells in this thread, one after another, as a session would. */
export function workbook(directory = process.cwd()) {
  let outputs = [];
  const runner = new CellRunner([], {
    channel: new OutputChannel((output) => outputs.push(output)),
    stored: () => undefined,
    cleared: () => undefined,
    ask: () => Promise.resolve(""),
  });
  const run = async (code, format = "rich") => {
    outputs = [];
    const outcome = await runner.execute({ code, format, directory, interactive: false });
    const all = (mime) => outputs.map((output) => output.data?.[mime] ?? "").join("\n");
    return { ...outcome, ok: outcome.error === undefined, outputs, text: all("text/plain"), html: all("text/html") };
  };
  return { runner, run, json: (code) => run(code, "json") };
}

export const runCell = (code, format?) => workbook().run(code, format);

/** The `result` that `--json` prints for a cell, which must succeed. */
export async function resultOf(code) {
  const { error, result } = await runCell(code, "json");
  if (error) throw new Error(error.traceback.join("\n"));
  return JSON.parse(JSON.stringify(result));
}
