/** The connection file that Jupyter hands to a kernel. */
import { getHashes } from "node:crypto";
import { ReadError } from "../../lib/text/diagnostic.js";
import { readTextFile } from "../magics/files.js";

export const CHANNELS = ["shell", "control", "iopub", "stdin", "hb"] as const;
export type Channel = (typeof CHANNELS)[number];

export interface Connection {
  readonly key: string;
  /** The hash of the signature scheme, such as `sha256`. */
  readonly hash: string;
  readonly address: (channel: Channel) => string;
}

export function readConnection(path: string): Connection {
  const refuse = (problem: string): ReadError =>
    ReadError.of(`${path} is not a connection file: ${problem}`, "Jupyter writes one when it starts a kernel.");
  const { text } = readTextFile(path);
  let fields: Map<string, unknown>;
  try {
    fields = new Map(Object.entries(JSON.parse(text) as object));
  } catch {
    throw refuse("it holds no JSON object");
  }
  const textOf = (name: string, fallback: string): string => {
    const value = fields.get(name) ?? fallback;
    if (typeof value !== "string") throw refuse(`${name} is not a string`);
    return value;
  };
  const [transport, ip] = [textOf("transport", "tcp"), textOf("ip", "127.0.0.1")];
  const hash = textOf("signature_scheme", "hmac-sha256").replace(/^hmac-/, "");
  if (transport !== "tcp" && transport !== "ipc") throw refuse(`the transport ${transport} is neither tcp nor ipc`);
  if (!getHashes().includes(hash)) throw refuse(`the signature scheme hmac-${hash} is unknown`);
  for (const channel of CHANNELS)
    if (!Number.isInteger(fields.get(`${channel}_port`))) throw refuse(`it has no ${channel}_port`);

  // ZeroMQ binds to addresses and not to names.
  const host = ip === "localhost" ? "127.0.0.1" : ip.includes(":") && !ip.startsWith("[") ? `[${ip}]` : ip;
  const prefix = transport === "tcp" ? `tcp://${host}:` : `ipc://${ip}-`;
  return { key: textOf("key", ""), hash, address: (channel) => prefix + String(fields.get(`${channel}_port`)) };
}
