/** The wire format of Jupyter messages: routing frames, a delimiter, a signature and four JSON frames. */
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

export const PROTOCOL_VERSION = "5.3";
const DELIMITER = Buffer.from("<IDS|MSG>");
const SIGNATURES_REMEMBERED = 4096;

export type Fields = Readonly<Record<string, unknown>>;

export interface Message {
  readonly identities: readonly Buffer[];
  readonly type: string;
  readonly header: Fields;
  readonly content: Fields;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export class Wire {
  readonly #session = randomUUID();
  readonly #seen = new Set<string>();

  /** With an empty key, messages are neither signed nor checked. */
  constructor(
    private readonly key: string,
    private readonly hash: string,
  ) {}

  encode(identities: readonly (Buffer | string)[], type: string, parent: Fields, content: object): (Buffer | string)[] {
    const date = new Date().toISOString();
    const header = {
      msg_id: randomUUID(),
      session: this.#session,
      username: "parsebook",
      date,
      msg_type: type,
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent, {}, content].map((part) => Buffer.from(JSON.stringify(part)));
    return [...identities, DELIMITER, this.#sign(parts), ...parts];
  }

  /** Throws, with the reason, if the message must be dropped. */
  decode(frames: readonly Buffer[]): Message {
    const at = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(at + 1, at + 6);
    if (at < 0 || signature === undefined || parts.length < 4) throw new Error("frames are missing");
    if (this.key !== "") this.#verify(signature, parts);
    const [header, , , content] = parts.map((part): unknown => JSON.parse(part.toString()));
    if (!isFields(header) || typeof header.msg_type !== "string" || !isFields(content))
      throw new Error("it is malformed");
    return { identities: frames.slice(0, at), type: header.msg_type, header, content };
  }

  #sign(parts: readonly Buffer[]): string {
    return this.key === ""
      ? ""
      : parts.reduce((hmac, part) => hmac.update(part), createHmac(this.hash, this.key)).digest("hex");
  }

  #verify(signature: Buffer, parts: readonly Buffer[]): void {
    const expected = this.#sign(parts);
    if (signature.length !== expected.length || !timingSafeEqual(signature, Buffer.from(expected))) {
      throw new Error("its signature is wrong");
    }
    if (this.#seen.has(expected)) throw new Error("it was sent before");
    const [oldest = ""] = this.#seen.add(expected);
    if (this.#seen.size > SIGNATURES_REMEMBERED) this.#seen.delete(oldest);
  }
}
