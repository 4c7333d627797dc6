/** Carries what TypeScript cells print, in batches when it comes fast, and only up to the limit on a cell's output. */
import { DEFAULT_OUTPUT_MB } from "../view/render.js";
import type { Output } from "./messages.js";

/** The first writes go out at once, since a cell that then computes for long would hold back a batch. */
const PROMPT_WRITES = 200;
const BATCH_MS = 25;

export class OutputChannel {
  #batch: { name: "stdout" | "stderr"; text: string } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #lastSent = 0;
  #writes = 0;
  #megabytes = DEFAULT_OUTPUT_MB;
  #size = 0;

  constructor(private readonly send: (output: Output) => void) {}

  startCell(megabytes: number): void {
    this.flush();
    [this.#writes, this.#size, this.#megabytes] = [0, 0, megabytes];
  }

  /** Says how much was cut, if anything was. */
  endCell(): void {
    const cut = this.#size - this.#megabytes * 1e6;
    this.flush();
    if (cut > 0)
      this.send({
        kind: "stream",
        name: "stderr",
        text: `${cut.toLocaleString("en")} more characters were not shown.\n`,
      });
  }

  write(name: "stdout" | "stderr", text: string): void {
    if (this.#batch?.name !== name) this.flush();
    const room = this.#take(text.length);
    if (room > 0) (this.#batch ??= { name, text: "" }).text += text.slice(0, room);
    if (room >= 0 && room < text.length) return this.#announceCut();
    if (++this.#writes <= PROMPT_WRITES || Date.now() - this.#lastSent > BATCH_MS) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), BATCH_MS);
  }

  /** For an output that has been fitted to the limit already. */
  show(output: Output): void {
    this.flush();
    this.send(output);
  }

  /** For one of the many outputs that a program may make. */
  display(output: Output): void {
    const size = "data" in output ? Object.values(output.data).join("").length + 100 : 100;
    const room = this.#take(size);
    if (room >= size) this.show(output);
    else if (room >= 0) this.#announceCut();
  }

  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#batch === undefined) return;
    this.send({ kind: "stream", ...this.#batch });
    this.#batch = undefined;
    this.#lastSent = Date.now();
  }

  /** Counts some characters, and returns the room that there was before them; it is negative once output is cut. */
  #take(characters: number): number {
    const room = this.#megabytes * 1e6 - this.#size;
    this.#size += characters;
    return room;
  }

  #announceCut(): void {
    const text = `\nOutput is cut at the limit of ${this.#megabytes} MB. Begin the cell with %%ts --max-output MB to raise it.\n`;
    this.show({ kind: "stream", name: "stderr", text });
  }
}
