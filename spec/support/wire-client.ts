/** A client written from the text of the messaging protocol, sharing no code with the kernel. */
import { spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { Dealer, Request, Subscriber } from "zeromq";
import { PARSEBOOK, scratch, until } from "./tools.js";

const CHANNELS = ["shell", "control", "stdin", "iopub", "hb"];
const KEY = "secret";

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

const sign = (parts, key) => parts.reduce((hmac, part) => hmac.update(part), createHmac("sha256", key)).digest("hex");

export function frames(type, content, key = KEY) {
  const header = { msg_id: randomUUID(), msg_type: type, session: "spec", username: "spec", version: "5.3" };
  const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
  return { id: header.msg_id, parts: ["<IDS|MSG>", sign(parts, key), ...parts] };
}

export async function connect(transport, launch = (words) => spawn(process.execPath, words, { stdio: "ignore" })) {
  const folder = scratch();
  const ports = await freePorts(5);
  const ip = transport === "tcp" ? "127.0.0.1" : join(folder, "k");
  const named = Object.fromEntries(CHANNELS.map((channel, i) => [`${channel}_port`, ports[i]]));
  writeFileSync(
    join(folder, "c.json"),
    JSON.stringify({ transport, ip, key: KEY, signature_scheme: "hmac-sha256", ...named }),
  );
  const child = launch([PARSEBOOK, "kernel", join(folder, "c.json")]);

  const dealer = () => new Dealer({ routingId: "spec", linger: 0 });
  const sockets = {
    shell: dealer(),
    control: dealer(),
    stdin: dealer(),
    iopub: new Subscriber(),
    hb: new Request({ linger: 0 }),
  };
  sockets.iopub.subscribe();
  CHANNELS.forEach((name, i) =>
    sockets[name].connect(`${transport}://${ip}${transport === "tcp" ? ":" : "-"}${ports[i]}`),
  );
  const received = [];
  const listen = async (channel) => {
    for await (const all of sockets[channel]) {
      const [signature, ...parts] = all.map(String).slice(all.map(String).indexOf("<IDS|MSG>") + 1);
      if (signature !== sign(parts, KEY)) throw new Error("the kernel signed a message wrongly");
      const [header, parent, , content] = parts.map((part) => JSON.parse(part));
      received.push({ channel, type: header.msg_type, parent: parent.msg_id, content });
    }
  };
  CHANNELS.slice(0, 4).forEach(listen);

  const about = (id) => received.filter(({ parent }) => parent === id);
  const send = async (type, content = {}, channel = "shell") => {
    const { id, parts } = frames(type, content);
    await sockets[channel].send(parts);
    return id;
  };
  const find = (id, test) => until(() => about(id).find(test));
  const replyTo = async (id) => (await find(id, ({ type }) => type.endsWith("_reply"))).content;
  const finished = async (id) => {
    await find(id, ({ content }) => content.execution_state === "idle");
    return { reply: await replyTo(id), published: about(id).filter(({ channel }) => channel === "iopub") };
  };
  await until(
    async () =>
      (await replyTo(await send("kernel_info_request"))) && received.some(({ channel }) => channel === "iopub"),
  );
  const close = () => (child.kill("SIGKILL"), Object.values(sockets).forEach((socket) => socket.close()));
  const ask = async (...request) => finished(await send(...request));
  return { child, sockets, about, send, find, finished, ask, close };
}
