/** Scripts of operations on a symbol table: how they are read, and played. */
import { checkSize, spend } from "../../text/budget.js";
import { type Diagnostic, Report } from "../../text/diagnostic.js";
import { Source } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { blockTable, type Organisation } from "./blocks.js";
import { type Entry, type Picture, Probe } from "./flat.js";

const VERBS = ["open", "close", "insert", "lookup"] as const;
export const DEFAULT_BUCKETS = 7;

export interface TableCommand {
  readonly verb: (typeof VERBS)[number];
  readonly name: string;
  readonly info: string;
}

export interface TableScript {
  readonly commands: readonly TableCommand[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Commands are parted by line ends or semicolons. `insert a, b: real` is two insertions. */
export function readTableScript(text: string | Source): TableScript {
  const report = new Report(Source.of(text));
  const commands: TableCommand[] = [];
  let depth = 0;
  checkSize(report.source.text.length);
  for (const { 0: whole, 1: word, 2: rest = "", 3: info = "", index } of report.source.text.matchAll(
    /\/\/.*|([^\s;][^\s;(:]*)((?:(?!\/\/)[^\n;:])*)(?::((?:(?!\/\/)[^\n;])*))?/g,
  )) {
    if (word === undefined) continue;
    const [span, verb] = [
      { start: index, end: index + whole.trimEnd().length },
      VERBS.find((own) => own === word.toLowerCase().replace(/^tab/, "")),
    ];
    const names = rest.match(/[^\s,()]+/g) ?? [];
    spend(16);
    if (verb === undefined)
      report.error(
        { start: index, end: index + word.length },
        `${word} is not an operation`,
        didYouMean(word, VERBS, "The operations are open, insert, lookup and close."),
      );
    else if (verb === "close" && depth === 0)
      report.error(
        span,
        "there is no open block to close",
        "The outermost block is open from the start, and stays open.",
      );
    else if (verb === "open" || verb === "close") {
      depth += verb === "open" ? 1 : -1;
      commands.push({ verb, name: names.join(" "), info: "" });
    } else if (names.length === 0) report.error(span, `${verb} needs a name`, `Write ${verb} x.`);
    else for (const name of names) commands.push({ verb, name, info: info.trim() });
  }
  return { commands, diagnostics: report.finish() };
}

export interface TableStep {
  readonly command: TableCommand;
  readonly level: number;
  /** What a lookup found, or what an insertion clashed with. */
  readonly found?: Entry;
  readonly comparisons: number;
  /** These are kept for the first steps and the last. */
  readonly probe?: Probe;
  readonly picture?: Picture;
}

export function playTableScript(
  commands: readonly TableCommand[],
  organisation: Organisation,
  { buckets = DEFAULT_BUCKETS, detailed = 0 } = {},
): TableStep[] {
  const table = blockTable(organisation, buckets);
  let level = 0;
  return commands.map((command, i) => {
    const [{ verb, name, info }, probe] = [command, new Probe()];
    level += verb === "open" ? 1 : verb === "close" ? -1 : 0;
    const found =
      verb === "insert"
        ? table.insert({ name, info, level }, probe)
        : verb === "lookup"
          ? table.lookup(name, probe)
          : void table[verb]();
    const details = i < detailed || i === commands.length - 1 ? { probe, picture: table.picture() } : {};
    return { command, level, found, comparisons: probe.compared.length, ...details };
  });
}
