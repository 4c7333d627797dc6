/** The line that a long cell shows until it has output of its own. It is cleared then, so no notebook keeps it. */
import { randomUUID } from "node:crypto";

export class ProgressLine {
  #id: string | undefined;
  #isOver = false;

  constructor(private readonly publish: (type: string, content: object) => void) {}

  show(status: string): void {
    if (this.#isOver) return;
    const type = this.#id === undefined ? "display_data" : "update_display_data";
    this.#id ??= randomUUID();
    const data = { "text/plain": `${status} Interrupt the kernel to stop it.` };
    this.publish(type, { data, metadata: {}, transient: { display_id: this.#id } });
  }

  end(): void {
    if (!this.#isOver && this.#id !== undefined) this.publish("clear_output", { wait: false });
    this.#isOver = true;
  }
}
