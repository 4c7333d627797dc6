/**
 * Markdown sources, in the form that Jupytext reads. A fence in the notebook's language is a code cell, two blank
 * lines part two text cells, and `<!-- #region -->` or `<!-- #raw -->` comments mark any cell that needs more.
 */
import { parse, stringify, YAMLParseError } from "yaml";
import { ReadError } from "../../lib/text/diagnostic.js";
import { type Location, splitLines } from "../../lib/text/source.js";
import { readCellOptions, writeCellOptions } from "./cell-options.js";
import { readBundle } from "./ipynb.js";
import { isRecord, languageOf, type Metadata, type Notebook, type NotebookCell, without } from "./notebook.js";

const FENCE = /^( {0,3})(`{3,}|~{3,})[ \t]*([^\s{]*)(.*)$/;
const REGION = /^<!--\s*#(region|markdown|md|raw)\b(.*)-->\s*$/;
/** Front matter outside `jupyter:`, such as a title, is kept where Jupytext keeps it. */
const ROOT_LEVEL = "root_level_metadata";

const isBlank = (line: string | undefined): boolean => line?.trim() === "";
const closesRegion = (line: string, name: string): boolean => new RegExp(`^<!--\\s*#end${name}\\s*-->\\s*$`).test(line);

export function readMarkdown(text: string, file: string): Notebook {
  const lines = splitLines(text);
  const at = (index: number): Location => {
    const excerpt = lines[index] ?? "";
    return { file, line: index + 1, column: 1, length: excerpt.length, excerpt };
  };
  const { metadata, end } = readFrontMatter(lines, at);
  return { metadata, cells: readCells(lines, end, languageOf({ metadata }), at) };
}

function readFrontMatter(
  lines: readonly string[],
  at: (index: number) => Location,
): { metadata: Metadata; end: number } {
  const close = lines.findIndex((line, i) => i > 0 && /^(?:---|\.\.\.)\s*$/.test(line));
  if (lines[0]?.trim() !== "---" || close < 0 || !/^(?:[\w"'-]+\s*:|#|---)/.test(lines[1] ?? ""))
    return { metadata: {}, end: 0 };
  let front: unknown;
  try {
    front = parse(lines.slice(1, close).join("\n"), { logLevel: "error" });
  } catch (error) {
    const line = error instanceof YAMLParseError ? (error.linePos?.[0].line ?? 0) : 0;
    const reason = error instanceof Error ? error.message.replace(/ at line.*/s, ".") : undefined;
    throw ReadError.of("the front matter is not valid YAML", reason, at(line));
  }
  if (!isRecord(front)) return { metadata: {}, end: front === null && close === 1 ? 2 : 0 };
  const jupyter = isRecord(front.jupyter) ? front.jupyter : {};
  const root = without(front, "jupyter");
  const jupytext = {
    ...without(isRecord(jupyter.jupytext) ? jupyter.jupytext : {}, "text_representation"),
    ...(Object.keys(root).length > 0 && { [ROOT_LEVEL]: root }),
  };
  return {
    metadata: { ...without(jupyter, "jupytext"), ...(Object.keys(jupytext).length > 0 && { jupytext }) },
    end: close + 1,
  };
}

function readCells(
  lines: readonly string[],
  from: number,
  language: string,
  at: (index: number) => Location,
): NotebookCell[] {
  const cells: NotebookCell[] = [];
  let proseStart = from;
  const endProse = (end: number): void => {
    while (proseStart < end && isBlank(lines[proseStart])) proseStart++;
    while (end > proseStart && isBlank(lines[end - 1])) end--;
    if (end > proseStart)
      cells.push({
        type: "markdown",
        source: lines.slice(proseStart, end).join("\n"),
        metadata: {},
        line: proseStart + 1,
      });
  };
  const findAfter = (start: number, test: (line: string) => boolean): number => {
    for (let i = start + 1; i < lines.length; i++) if (test(lines[i] ?? "")) return i;
    return -1;
  };
  const addCell = (type: NotebookCell["type"], options: string, open: number, close: number, closer: string): void => {
    if (close < 0) throw ReadError.of("this cell is never closed", `End it with a line ${closer}`, at(open));
    const metadata = readCellOptions(options);
    if (metadata === undefined)
      throw ReadError.of("the options of this cell cannot be read", 'Write them like tags=["hide-input"].', at(open));
    const attached = type !== "code" && isRecord(metadata.attachments) ? metadata.attachments : undefined;
    endProse(open);
    cells.push({
      type,
      source: lines.slice(open + 1, close).join("\n"),
      metadata: attached ? without(metadata, "attachments") : metadata,
      ...(attached && {
        attachments: Object.fromEntries(Object.entries(attached).map(([name, data]) => [name, readBundle(data)])),
      }),
      line: open + 2,
    });
    proseStart = close + 1;
  };

  for (let i = from; i < lines.length; i++) {
    const line = lines[i] ?? "";
    const [, region, regionOptions = ""] = REGION.exec(line) ?? [];
    const [, indent, fence, tag, options = ""] = FENCE.exec(line) ?? [];
    if (i >= proseStart + 2 && isBlank(lines[i - 1]) && isBlank(lines[i - 2]) && /^ {0,3}\S/.test(line)) {
      endProse(i);
      proseStart = i;
    }
    if (region !== undefined) {
      const close = findAfter(i, (next) => closesRegion(next, region));
      addCell(region === "raw" ? "raw" : "markdown", regionOptions, i, close, `<!-- #end${region} -->`);
      i = close;
    } else if (
      fence !== undefined &&
      !(fence.startsWith("`") && line.slice(line.indexOf(fence) + fence.length).includes("`"))
    ) {
      const isCell =
        indent === "" &&
        fence.startsWith("`") &&
        tag?.toLowerCase() === language.toLowerCase() &&
        !/\s\.noeval\b/.test(options);
      const closer = new RegExp(`^ {0,${isCell ? 0 : 3}}${fence}+\\s*$`);
      const close = findAfter(i, (next) => closer.test(next));
      if (isCell) addCell("code", options, i, close, fence);
      else if (close < 0) throw ReadError.of("this fence is never closed", `End it with a line ${fence}`, at(i));
      i = close;
    }
  }
  endProse(lines.length);
  return cells;
}

export function writeMarkdown(notebook: Notebook): string {
  const language = languageOf(notebook);
  const { metadata } = notebook;
  const jupytext = isRecord(metadata.jupytext) ? metadata.jupytext : {};
  const settings = without(jupytext, ROOT_LEVEL, "text_representation");
  const jupyter = { ...without(metadata, "jupytext"), ...(Object.keys(settings).length > 0 && { jupytext: settings }) };
  const front = {
    ...(isRecord(jupytext[ROOT_LEVEL]) && jupytext[ROOT_LEVEL]),
    ...(Object.keys(jupyter).length > 0 && { jupyter }),
  };
  let text = Object.keys(front).length === 0 ? "" : `---\n${stringify(front, { lineWidth: 0 })}---\n`;
  let afterProse = false;
  for (const cell of notebook.cells) {
    const isProse = isPlainProse(cell, language);
    text += `${text === "" ? "" : afterProse && isProse ? "\n\n" : "\n"}${isProse ? cell.source : writeMarkedCell(cell, language)}\n`;
    afterProse = isProse;
  }
  return text;
}

/** Whether the cell reads back as itself with no marks round it, here and in Jupytext, which runs any language's fence. */
function isPlainProse({ type, source, metadata, attachments }: NotebookCell, language: string): boolean {
  if (type !== "markdown" || attachments !== undefined || Object.keys(metadata).length > 0) return false;
  if (/^```+[ \t]*(?!(?:text|ts)\b)\w/m.test(source) || /^(?:---| {4}|\t)/.test(source)) return false;
  try {
    const [only, second] = readCells(source.split("\n"), 0, language, () => ({
      line: 1,
      column: 1,
      length: 1,
      excerpt: "",
    }));
    return second === undefined && only?.type === "markdown" && only.source === source;
  } catch {
    return false;
  }
}

function writeMarkedCell({ type, source, metadata, attachments }: NotebookCell, language: string): string {
  const written = writeCellOptions(attachments ? { ...metadata, attachments } : metadata);
  const options = written === "" ? "" : ` ${written}`;
  if (type === "code") {
    const longest = (source.match(/^`+/gm) ?? []).reduce((most, ticks) => Math.max(most, ticks.length), 2);
    const fence = "`".repeat(longest + 1);
    return `${fence}${language}${options}\n${source}\n${fence}`;
  }
  const lines = splitLines(source);
  const name = (type === "raw" ? ["raw"] : ["region", "markdown", "md"]).find(
    (mark) => !lines.some((line) => closesRegion(line, mark)),
  );
  if (name === undefined)
    throw ReadError.of("a cell holds the comment that would end it in Markdown", "Indent that comment by a space.");
  return `<!-- #${name}${options} -->\n${source}\n<!-- #end${name} -->`;
}
