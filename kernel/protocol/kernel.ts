/** The kernel's side of the Jupyter messaging protocol: which request gets which reply, and in what order. */
import { setTimeout as delay } from "node:timers/promises";
import { cellError } from "../session/messages.js";
import type { Session } from "../session/session.js";
import { errorContent, Executor } from "./executor.js";
import { KERNEL_INFO } from "./info.js";
import { log, type Sockets } from "./sockets.js";
import type { Fields, Message } from "./wire.js";

/** After a failure, the time allowed for the rest of a Run All to arrive, so that it can be aborted too. */
const ABORT_WINDOW_MS = 50;

type Handler = (request: Message) => object | Promise<object>;

function codeOf({ content }: Message): string {
  if (typeof content.code !== "string") throw new TypeError("the request has no code");
  return content.code;
}

/** The protocol counts code points; JavaScript counts UTF-16 units. */
function codeAndCursor(request: Message): { code: string; cursor: number } {
  const code = codeOf(request);
  const position = request.content.cursor_pos;
  return {
    code,
    cursor: typeof position === "number" ? [...code].slice(0, Math.max(0, position)).join("").length : code.length,
  };
}

export class Kernel {
  readonly #executor: Executor;
  /** Shell requests are served one at a time, in order. */
  readonly #waiting = new Set<Message>();
  readonly #aborted = new WeakSet<Message>();
  #shell: Promise<void> = Promise.resolve();

  /** These never wait for the session, so they are served on the control channel too. */
  readonly #prompt = new Map<string, Handler>([
    ["kernel_info_request", () => KERNEL_INFO],
    ["interrupt_request", () => (this.session.interrupt(), {})],
    ["shutdown_request", ({ content }) => ({ restart: content.restart === true })],
  ]);

  readonly #queued = new Map<string, Handler>([
    ...this.#prompt,
    ["execute_request", (request) => this.#execute(request)],
    ["complete_request", (request) => this.#complete(request)],
    ["inspect_request", (request) => this.#inspect(request)],
    ["is_complete_request", (request) => this.#isComplete(request)],
    ["history_request", ({ content }) => ({ history: this.#executor.history.lookUp(content) })],
    ["comm_info_request", () => ({ comms: {} })],
  ]);

  constructor(
    private readonly session: Session,
    private readonly sockets: Sockets,
    private readonly shutDown: () => void,
  ) {
    this.#executor = new Executor(session, sockets);
  }

  /** Resolves when the sockets are closed. */
  async serve(): Promise<void> {
    this.sockets.publish({}, "status", { execution_state: "starting" });
    await Promise.all([
      this.sockets.listen("control", (request) => void this.#handle("control", request)),
      this.sockets.listen("stdin", (message) => this.#executor.answer(message)),
      this.sockets.listen("shell", (request) => {
        this.#waiting.add(request);
        this.#shell = this.#shell.then(() => this.#handle("shell", request));
      }),
    ]);
  }

  async #handle(channel: "shell" | "control", request: Message): Promise<void> {
    const { type, header, content } = request;
    const handler = (channel === "shell" ? this.#queued : this.#prompt).get(type);
    this.#waiting.delete(request);
    this.sockets.publish(header, "status", { execution_state: "busy" });
    if (handler !== undefined) {
      this.sockets.reply(channel, request, type.replace(/_request$/, "_reply"), await this.#replyTo(request, handler));
    } else if (type === "comm_open") {
      // There are no comm targets, and the protocol asks that an unknown one be closed at once.
      this.sockets.publish(header, "comm_close", { comm_id: content.comm_id, data: {} });
    } else if (!type.startsWith("comm_")) {
      log(`ignored a ${type} on ${channel}`);
    }
    this.sockets.publish(header, "status", { execution_state: "idle" });
    if (type === "shutdown_request") this.shutDown();
  }

  async #replyTo(request: Message, handler: Handler): Promise<object> {
    try {
      return { status: "ok", ...(await handler(request)) };
    } catch (error) {
      const count = request.type === "execute_request" ? { execution_count: this.#executor.history.count } : {};
      return {
        status: "error",
        ...count,
        ...errorContent(cellError("Error", error instanceof Error ? error.message : String(error))),
      };
    }
  }

  async #execute(request: Message): Promise<Fields> {
    if (this.#aborted.has(request)) return { status: "aborted", execution_count: this.#executor.history.count };
    const reply = await this.#executor.execute(request, codeOf(request));
    if (reply.status === "error" && request.content.stop_on_error !== false && request.content.silent !== true) {
      // The reply is held back meanwhile, so a request that the client sends in answer to it is never aborted.
      await delay(ABORT_WINDOW_MS);
      for (const later of this.#waiting) this.#aborted.add(later);
    }
    return reply;
  }

  async #complete(request: Message): Promise<Fields> {
    const asked = codeAndCursor(request);
    const { matches, start, end } = await this.session.request("complete", asked);
    const codePoints = (offset: number): number => [...asked.code.slice(0, offset)].length;
    return { matches, cursor_start: codePoints(start), cursor_end: codePoints(end), metadata: {} };
  }

  async #inspect(request: Message): Promise<Fields> {
    const data = await this.session.request("inspect", codeAndCursor(request));
    return { found: data !== undefined, data: data ?? {}, metadata: {} };
  }

  async #isComplete(request: Message): Promise<Fields> {
    const status = await this.session.request("isComplete", { code: codeOf(request) });
    return status === "incomplete" ? { status, indent: "" } : { status };
  }
}
