/** Cuts one line of a grammar into items, before it is known which symbols they hold. */
import { readCharacter } from "../../regular/read-characters.js";
import type { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { skipBlock } from "../../translate/actions/scan.js";
import { NAME_CHARACTER } from "./names.js";

export interface Item extends Span {
  /** A run is unquoted text without spaces; it may hold several symbols. A name is one `<angled name>`. */
  readonly kind: "run" | "name" | "quoted" | "bar" | "prec" | "action";
  readonly text: string;
  /** What tells it from other occurrences of the symbol, in a translation. */
  readonly index?: string;
}

const ANGLED = /<[^<>\n]+>/y;
const ENDS_NAME = new RegExp(`${NAME_CHARACTER}'*$`, "u");

/** `<long   name>` and `<long name>` are one symbol. */
export function tidyAngled(name: string): string {
  return name.replace(/\s+/g, " ").replace("< ", "<").replace(" >", ">");
}

export class ItemScanner {
  constructor(
    private readonly cursor: Cursor,
    private readonly report: Report,
    /** The angled names that have rules. Any other `<` is a terminal. */
    private readonly angledNames: ReadonlySet<string>,
    /** Whether braces hold actions. */
    private readonly hasActions = false,
  ) {}

  /** Passes over spaces and comments, but not over a line end outside a comment. */
  skipBlanks(): void {
    const { cursor } = this;
    for (;;) {
      cursor.take(/[^\S\n]*(?:\/\/.*)?/y);
      const start = cursor.at;
      if (!cursor.skip("/*")) return;
      const close = cursor.text.indexOf("*/", cursor.at);
      if (close < 0) this.report.error(cursor.since(start), "this comment is never closed", "End it with */.");
      cursor.at = close < 0 ? cursor.text.length : close + 2;
    }
  }

  /** The items up to the end of the line, or up to a `;` if that closes the rule. */
  line(semicolonCloses: boolean): Item[] {
    const { cursor } = this;
    const items: Item[] = [];
    for (this.skipBlanks(); !this.atEnd(semicolonCloses); this.skipBlanks()) {
      const start = cursor.at;
      const [kind, text] = this.item(semicolonCloses);
      items.push({ kind, text, ...cursor.since(start) });
    }
    return items;
  }

  private atEnd(semicolonCloses: boolean): boolean {
    const next = this.cursor.next;
    return next === "" || next === "\n" || (next === ";" && semicolonCloses);
  }

  private item(semicolonCloses: boolean): [Item["kind"], string] {
    const { cursor } = this;
    if (cursor.skip("|")) return ["bar", "|"];
    if (this.hasActions && cursor.next === "{") return ["action", this.block()];
    if (cursor.take(/%prec\b/y) !== undefined) return ["prec", "%prec"];
    if (cursor.next === "'" || cursor.next === '"') return ["quoted", this.quoted()];
    const angled = this.angledName();
    if (angled !== undefined) {
      cursor.at += angled.length;
      return ["name", tidyAngled(angled)];
    }
    let run = cursor.advance();
    while (!this.atEnd(semicolonCloses) && cursor.peek(/[\s|"]|\/[/*]/y) === undefined) {
      if (this.hasActions && cursor.next === "{") break;
      if (cursor.next === "'" ? !ENDS_NAME.test(run.slice(-16)) : this.angledName() !== undefined) break;
      run += cursor.advance();
    }
    return ["run", run];
  }

  /** Passes over the action at the cursor. */
  block(): string {
    const start = this.cursor.at;
    if (!skipBlock(this.cursor, "book"))
      this.report.error(
        { start, end: start + 1 },
        "this brace is never closed",
        "End the action with }. A brace that is a terminal needs quotes: '{'.",
      );
    return "";
  }

  private angledName(): string | undefined {
    const { cursor } = this;
    let name = cursor.next === "<" ? cursor.peek(ANGLED)?.[0] : undefined;
    if (name === undefined) return undefined;
    let longest: string | undefined;
    for (; cursor.text.startsWith(name, cursor.at); name += "'") {
      if (this.angledNames.has(tidyAngled(name))) longest = name;
    }
    return longest;
  }

  private quoted(): string {
    const { cursor, report } = this;
    const unescaped = cursor.take(/(['"])(\1|\\)\1(?=[\s|;]|$)/y);
    if (unescaped !== undefined) return unescaped[2] ?? "";
    const start = cursor.at;
    const mark = cursor.advance();
    let text = "";
    while (!cursor.skip(mark)) {
      if (this.atEnd(false)) {
        const itself = mark === "'" ? `"'"` : `'"'`;
        report.error(
          { start, end: start + 1 },
          "this quote is never closed",
          `Close it, or write ${itself} for the sign.`,
        );
        break;
      }
      // An unknown escape keeps its backslash, so that '\alpha' and '\/' mean what they show.
      const isEscape = cursor.peek(/\\(?:[\\'"0-7]|[xu][\da-fA-F{]|[ntrfvab](?![a-z]{2}))/y) !== undefined;
      text += isEscape ? String.fromCodePoint(readCharacter(cursor, report)) : cursor.advance();
    }
    return text;
  }
}
