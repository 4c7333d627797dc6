/** Serves `execute_request`: runs the cell in the session, and publishes what it shows. */
import type { CellError, Output } from "../session/messages.js";
import type { Session } from "../session/session.js";
import { History } from "./history.js";
import { ProgressLine } from "./progress.js";
import type { Sockets } from "./sockets.js";
import { type Fields, isFields, type Message } from "./wire.js";

export function errorContent({ name, message, traceback }: CellError): Fields {
  return { ename: name, evalue: message, traceback };
}

function asMessage(output: Output, count: number): [type: string, content: object] {
  switch (output.kind) {
    case "stream":
      return ["stream", { name: output.name, text: output.text }];
    case "display":
      return ["display_data", { data: output.data, metadata: {}, transient: {} }];
    case "result":
      return ["execute_result", { execution_count: count, data: output.data, metadata: {} }];
    case "clear":
      return ["clear_output", { wait: output.wait }];
  }
}

export class Executor {
  readonly history = new History();
  #answer: ((value: string) => void) | undefined;

  constructor(
    private readonly session: Session,
    private readonly sockets: Sockets,
  ) {}

  /** Returns the content of the reply. */
  async execute(request: Message, code: string): Promise<Fields> {
    const { content } = request;
    const silent = content.silent === true;
    const entry = !silent && content.store_history !== false ? this.history.add(code) : undefined;
    const { count } = this.history;
    const publish = (type: string, fields: object): void =>
      silent ? undefined : this.sockets.publish(request.header, type, fields);
    const line = new ProgressLine(publish);
    const progress = (status: string): void => line.show(status);
    const output = (shown: Output): void => {
      line.end();
      if (entry !== undefined && shown.kind === "result") entry.output = shown.data["text/plain"] ?? null;
      publish(...asMessage(shown, count));
    };
    const ask = (prompt: string): Promise<string> => {
      line.end();
      this.sockets.reply("stdin", request, "input_request", { prompt, password: false });
      return new Promise((resolve) => (this.#answer = resolve));
    };

    publish("execute_input", { code, execution_count: count });
    const execution = { code, format: "rich", directory: process.cwd() } as const;
    const { error } = await this.session.execute(
      execution,
      content.allow_stdin === false ? { output, progress } : { output, progress, ask },
    );
    line.end();
    this.#answer = undefined;
    if (error === undefined) {
      return {
        status: "ok",
        execution_count: count,
        payload: [],
        user_expressions: await this.#evaluate(content.user_expressions),
      };
    }
    publish("error", errorContent(error));
    return { status: "error", execution_count: count, ...errorContent(error) };
  }

  answer({ type, content: { value } }: Message): void {
    if (type === "input_reply" && typeof value === "string") this.#answer?.(value);
  }

  async #evaluate(expressions: unknown): Promise<Fields> {
    const results = new Map<string, Fields>();
    for (const [name, code] of Object.entries(isFields(expressions) ? expressions : {})) {
      let data: object = { "text/plain": "undefined" };
      const output = (shown: Output): void => void (data = "data" in shown ? shown.data : data);
      const { error } = await this.session.execute(
        { code: String(code), format: "rich", directory: process.cwd() },
        { output },
      );
      results.set(
        name,
        error === undefined ? { status: "ok", data, metadata: {} } : { status: "error", ...errorContent(error) },
      );
    }
    return Object.fromEntries(results);
  }
}
