/** Times a running cell from outside its thread: reports its progress, and says when it has overrun its limit. */

const QUIET_MS = 2000;
const REPORT_EVERY_MS = 1000;
/** Algorithms watch the time themselves. This is how long one gets to notice, and a result to be drawn. */
const GRACE_MS = 3000;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class CellClock {
  /** What the cell last said that it had made. */
  activity = "";
  readonly #started = Date.now();
  #seconds: number | undefined;
  #reporter: NodeJS.Timeout;
  #alarm: NodeJS.Timeout | undefined;

  constructor(report: (status: string) => void) {
    const tick = (): void => {
      const limit = this.#seconds === undefined ? "" : ` of at most ${this.#seconds}`;
      const activity = this.activity && `: ${this.activity} so far`;
      report(`Running for ${Math.round((Date.now() - this.#started) / 1000)} s${limit}${activity}.`);
      this.activity = "";
      this.#reporter = setTimeout(tick, REPORT_EVERY_MS);
    };
    this.#reporter = setTimeout(tick, QUIET_MS);
  }

  limit(seconds: number, overrun: () => void): void {
    this.#seconds = seconds;
    this.#alarm = setTimeout(overrun, Math.min(LONGEST_TIMER_MS, 1000 * seconds + GRACE_MS));
  }

  stop(): void {
    clearTimeout(this.#reporter);
    clearTimeout(this.#alarm);
  }
}
