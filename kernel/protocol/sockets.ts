/** The five sockets of a kernel. */
import { setTimeout as delay } from "node:timers/promises";
import { Reply, Router, XPublisher } from "zeromq";
import { CHANNELS, type Connection } from "./connection.js";
import { type Fields, type Message, Wire } from "./wire.js";

export type RequestChannel = "shell" | "control" | "stdin";

const LINGER_MS = 500;
const SUBSCRIBER_PATIENCE_MS = 500;

export function log(text: string): void {
  process.stderr.write(`[parsebook] ${text}\n`);
}

export class Sockets {
  readonly #sockets = {
    shell: new Router({ linger: LINGER_MS, handover: true }),
    control: new Router({ linger: LINGER_MS, handover: true }),
    stdin: new Router({ linger: LINGER_MS, handover: true }),
    iopub: new XPublisher({ linger: LINGER_MS, sendHighWaterMark: 0 }),
    hb: new Reply({ linger: 0 }),
  };
  readonly #wire: Wire;
  /** A socket takes one send at a time. One queue for them all also keeps replies after the output they follow. */
  #sending: Promise<void> = Promise.resolve();

  constructor(private readonly connection: Connection) {
    this.#wire = new Wire(connection.key, connection.hash);
  }

  async bind(): Promise<void> {
    await Promise.all(
      CHANNELS.map((channel) => {
        const address = this.connection.address(channel);
        this.#sockets[channel].ipv6 = address.startsWith("tcp://[");
        return this.#sockets[channel].bind(address);
      }),
    );
    void this.#echoHeartbeats();
    // What is published before a client has subscribed is lost, so the first messages wait a little for one.
    const subscribed = this.#sockets.iopub.receive().catch(() => undefined);
    this.#sending = Promise.race([subscribed, delay(SUBSCRIBER_PATIENCE_MS)]).then(() => undefined);
  }

  /** Calls `receive` with each sound message, until the sockets are closed. */
  async listen(channel: RequestChannel, receive: (message: Message) => void): Promise<void> {
    for await (const frames of this.#sockets[channel]) {
      let message: Message;
      try {
        message = this.#wire.decode(frames);
      } catch (error) {
        log(`dropped a message on ${channel}: ${error instanceof Error ? error.message : String(error)}`);
        continue;
      }
      receive(message);
    }
  }

  reply(channel: RequestChannel, request: Message, type: string, content: object): void {
    this.#send(channel, this.#wire.encode(request.identities, type, request.header, content));
  }

  publish(parent: Fields, type: string, content: object): void {
    this.#send("iopub", this.#wire.encode([type], type, parent, content));
  }

  async close(): Promise<void> {
    await this.#sending;
    for (const channel of CHANNELS) this.#sockets[channel].close();
  }

  #send(channel: RequestChannel | "iopub", frames: (Buffer | string)[]): void {
    const socket = this.#sockets[channel];
    this.#sending = this.#sending
      .then(() => (socket.closed ? undefined : socket.send(frames)))
      .catch((error: unknown) => log(`could not send on ${channel}: ${String(error)}`));
  }

  async #echoHeartbeats(): Promise<void> {
    for await (const frames of this.#sockets.hb) await this.#sockets.hb.send(frames);
  }
}
