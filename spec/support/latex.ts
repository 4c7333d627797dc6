import { outputOf, scratch } from "./tools.js";

/** The text of the PDF, with only the packages that the sources ask for. */
export function typeset(sources, kind = "article") {
  const packages = new Set(sources.flatMap((source) => source.match(/\\usepackage\{.*\}/g) ?? []));
  const parts = sources.map((source) => (kind === "beamer" ? `\\begin{frame}\n${source}\n\\end{frame}` : source));
  const cwd = scratch({
    "a.tex": `\\documentclass{${kind}}${[...packages].join("")}\\begin{document}\n${parts.join("\n\n")}\n\\end{document}`,
  });
  outputOf("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "a.tex"], { cwd });
  return outputOf("pdftotext", ["-layout", "a.pdf", "-"], { cwd });
}
