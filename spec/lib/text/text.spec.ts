import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decode, formatDiagnostic, LimitError, Source, withLimits } from "../../../lib/index.js";
import { Interrupted, spend } from "../../../lib/text/budget.js";
import { PriorityQueue } from "../../../lib/text/collections.js";

describe("decoding", () => {
  const text = "Výraz -> řádek\n";
  it.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16 with a mark", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16 with none", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(text, "utf16le").swap16()],
  ])("reads %s for certain", (_, bytes) => expect(decode(bytes)).toMatchObject({ text, guessed: false }));

  it("guesses a Czech code page, and says that it guessed", () => {
    expect(decode(Buffer.from("V\xfdraz -> \xf8\xe1dek\n", "latin1"))).toEqual({
      text,
      encoding: "windows-1250",
      guessed: true,
    });
  });

  it("names the line of a stray byte, rather than garble the rest", () => {
    expect(() => decode(Buffer.concat([Buffer.from(text), Buffer.from([0xff])]))).toThrow("line 2 has a byte");
  });

  it("refuses what is not text", () => {
    expect(() => decode(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13]))).toThrow("not a text file");
  });
});

describe("a source", () => {
  it("folds what word processors put in place of ASCII", () => {
    expect(new Source("\ufeff𝐸’\u00a0⟶ a − ﬁ\u200b\r\nb\rc").text).toBe("E' → a - fi\nb\nc");
  });

  it("points into the text as it was typed", () => {
    const source = new Source("x\n𝐸\u200b ﬁ ?", { firstLine: 2 });
    const start = source.text.indexOf("?");
    expect(source.locate({ start, end: start + 1 })).toMatchObject({ line: 3, column: 6 });
  });

  it("is quoted in a message with the place marked", () => {
    const location = new Source("E -> E + T | T", { firstLine: 2 }).locate({ start: 9, end: 10 });
    expect(formatDiagnostic({ severity: "error", message: "T has no rules", hint: "Add one.", location })).toBe(
      "line 2, column 10: T has no rules\n  E -> E + T | T\n           ^\n  Add one.",
    );
  });
});

describe("the budget", () => {
  const forever = () => {
    for (;;) spend();
  };
  it("ends endless work at its time limit", () =>
    expect(() => withLimits({ time: 0.01 }, forever)).toThrow(LimitError));
  it("ends it on an interrupt", () =>
    expect(() =>
      withLimits({}, forever, () => {
        throw new Interrupted();
      }),
    ).toThrow(Interrupted));
});

it("a priority queue gives items back in the order of a stable sort", () => {
  fc.assert(
    fc.property(fc.array(fc.nat(5), { maxLength: 40, size: "max" }), (costs) => {
      const queue = new PriorityQueue();
      costs.forEach((cost, i) => queue.push(i, cost));
      expect(costs.map(() => queue.pop())).toEqual([...costs.keys()].sort((a, b) => costs[a] - costs[b]));
    }),
  );
});
