/** Makes the pages of a book from notebooks that have their outputs. */
import { bundleHtml, folded, framed, imageUrl, printed } from "../view/site/cells.js";
import { ChapterWriter } from "../view/site/chapter.js";
import { pageScript, type SearchEntry } from "../view/site/page-script.js";
import { PAGE_STYLE } from "../view/site/page-style.js";
import { article, contents, type Entry, pageHtml, passageUrl } from "../view/site/page.js";
import { decoded, Links } from "./links.js";
import { type NotebookFile, stemOf } from "./load.js";
import { hasTag, languageOf, type NotebookCell, type SavedOutput, SOLUTION_TAG, textAt } from "./notebook.js";
import { SiteFiles } from "./site-files.js";

export interface BookOptions {
  readonly title?: string;
  readonly language?: string;
  /** The name of the one file to write, if there is to be only one. */
  readonly single?: string;
  readonly isTrusted: (file: NotebookFile) => boolean;
  readonly warn: (file: NotebookFile, message: string) => void;
}

interface Chapter extends Entry {
  readonly file: NotebookFile;
  readonly html: string;
  readonly writer: ChapterWriter;
}

function outputHtml(writer: ChapterWriter, output: SavedOutput): string {
  if (output.output_type === "stream") return printed(output.text, output.name === "stderr");
  if (output.output_type === "error")
    return printed(output.traceback.join("\n") || `${output.ename}: ${output.evalue}`, true);
  return bundleHtml(writer, output.data);
}

/** What a tag removes is never written, so it is neither in the page nor in the search. */
function cellHtml(writer: ChapterWriter, cell: NotebookCell, language: string): string {
  const part = (name: string, what: string, write: () => string): string =>
    hasTag(cell, `remove-${name}`) ? "" : hasTag(cell, `hide-${name}`) ? folded(what, write()) : write();
  const outputs = (cell.outputs ?? []).filter(
    (output) => output.output_type !== "stream" || !hasTag(cell, `remove-${output.name}`),
  );
  const whole = (write: () => string): string =>
    hasTag(cell, SOLUTION_TAG) ? folded("solution", part("cell", "cell", write)) : part("cell", "cell", write);
  return whole(() => {
    if (cell.type === "markdown")
      return framed(
        "prose",
        part("input", "text", () => writer.markdown(cell.source)),
      );
    if (cell.type === "raw") {
      const format = textAt(cell.metadata, "raw_mimetype") ?? textAt(cell.metadata, "format") ?? "";
      return part("input", "text", () =>
        format === "text/html" ? writer.html(cell.source) : format === "" ? printed(cell.source) : "",
      );
    }
    const input = cell.source.trim() === "" ? "" : part("input", "source", () => writer.source(cell.source, language));
    return framed(
      "code",
      input +
        part("output", "output", () => outputs.map((output) => framed("output", outputHtml(writer, output))).join("")),
    );
  });
}

function writeChapter(file: NotebookFile, links: Links, options: BookOptions): Chapter {
  const { notebook } = file;
  const trusted = options.isTrusted(file);
  let attachments: NotebookCell["attachments"];
  const attached = (name: string): string | undefined => {
    const url = imageUrl(attachments?.[name] ?? attachments?.[decoded(name)] ?? {});
    if (url === undefined) options.warn(file, `no picture is attached as ${name}`);
    return url;
  };
  const writer = new ChapterWriter({
    trusted,
    anchor: (name) => links.anchor(file, name),
    link: (written) => links.link(file, written, trusted),
    embed: (written) =>
      written.startsWith("attachment:")
        ? attached(written.replace("attachment:", ""))
        : links.embed(file, written, trusted),
    warn: (message) => options.warn(file, message),
  });
  const html = notebook.cells.map(
    (cell) => ((attachments = cell.attachments), cellHtml(writer, cell, languageOf(notebook))),
  );
  const { passages } = writer;
  const heading = passages.find(({ level }) => level === 1)?.title;
  const named =
    textAt(notebook.metadata, "title") ?? textAt(notebook.metadata, "jupytext", "root_level_metadata", "title");
  return {
    file,
    writer,
    passages,
    html: html.join(""),
    url: links.pageUrl(file),
    title: heading || (named ?? stemOf(file.path)),
  };
}

function searchEntries(chapter: Chapter): SearchEntry[] {
  return chapter.passages.flatMap((passage) => {
    const text = passage.text.replace(passage.title, "").replace(/\s+/g, " ").trim().normalize();
    const title = passage.title || chapter.title;
    return passage.level === 0 && text === ""
      ? []
      : [{ url: passageUrl(chapter, passage), chapter: chapter.title, title, text }];
  });
}

/** A notebook called `index` opens the contents page. */
export function makeBook(notebooks: readonly NotebookFile[], options: BookOptions): SiteFiles {
  const files = new SiteFiles(options.single !== undefined);
  const links = new Links(notebooks, files, options.warn);
  const all = notebooks.map((file) => writeChapter(file, links, options));
  for (const { from, written, to, id } of links.references) {
    if (all.find(({ file }) => file === to)?.writer.ids.has(id) !== true)
      options.warn(from, `the link ${written} leads to no heading`);
  }

  const opening = all.find(({ file }) => stemOf(file.path) === "index");
  const entries = all.filter((chapter) => chapter !== opening);
  const book = options.title ?? (opening ?? (all.length === 1 ? all[0] : undefined))?.title ?? "Contents";
  const head = [
    all.some(({ writer }) => writer.maths.used) ? files.includeMaths() : "",
    files.include("book.css", PAGE_STYLE),
    files.include("book.js", pageScript(all.flatMap(searchEntries))),
  ].join("\n");
  const frame = { book, entries, head, language: options.language ?? "en" };
  const asArticle = ({ file, html }: Chapter): string => article(files.inline ? links.chapterId(file) : "_text", html);
  const front = contents(book, entries, opening && asArticle(opening));

  if (options.single !== undefined) {
    const content = (all.length === 1 && opening === undefined ? "" : front) + entries.map(asArticle).join("");
    files.add(options.single, pageHtml({ ...frame, home: "#_main", content }));
    return files;
  }
  files.add("index.html", pageHtml({ ...frame, home: "index.html", content: front }));
  for (const current of entries)
    files.add(
      `${stemOf(current.file.path)}.html`,
      pageHtml({ ...frame, home: "index.html", current, content: asArticle(current) }),
    );
  return files;
}
