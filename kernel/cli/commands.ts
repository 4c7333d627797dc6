/** The subcommands and their options. Each is loaded only when it is called. */
import { Command, CommanderError, Option } from "commander";
import { errorCode } from "../magics/files.js";
import { VERSION } from "../package.js";
import type { AssignOptions } from "./assign.js";
import type { BuildCommandOptions } from "./build.js";
import type { ExportCommandOptions } from "./export.js";
import { reportFailure, WRONG_CALL } from "./failure.js";
import type { GradeOptions } from "./grade.js";
import type { Destination } from "./kernelspec.js";
import type { RunOptions } from "./run.js";

const ENCODING = new Option("--encoding <name>", "the encoding of the files, such as windows-1250");

const program = new Command("parsebook")
  .description("A Jupyter kernel and workbook for formal languages and compilers.")
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride();

program
  .command("lab")
  .description("copy the course into DIR, never over an existing file, and open JupyterLab on it")
  .usage("[DIR] [JupyterLab's options]")
  .argument("[words...]", "DIR (default: workbook), then options for JupyterLab, such as --no-browser")
  .allowUnknownOption()
  .action(async (given: string[]) => {
    const words = given.filter((word) => word !== "--");
    const directory = words[0]?.startsWith("-") === false ? words.shift() : undefined;
    await (await import("./lab.js")).lab(directory ?? "workbook", words);
  });

program
  .command("course")
  .description("copy the course into DIR, never over an existing file")
  .argument("[dir]", "where to copy it", "workbook")
  .action(async (directory: string) => (await import("./course.js")).course(directory));

for (const [name, description] of [
  ["install", "register the kernel with your own Jupyter"],
  ["uninstall", "remove that registration"],
] as const) {
  program
    .command(name)
    .description(description)
    .addOption(new Option("--user", "for the current user (the default)").conflicts(["sysPrefix", "prefix"]))
    .addOption(new Option("--sys-prefix", "in the active Python environment").conflicts("prefix"))
    .option("--prefix <dir>", "under DIR/share/jupyter")
    .action(async (destination: Destination) => (await import("./kernelspec.js"))[name](destination));
}

program
  .command("doctor")
  .description("check the set-up, and say how to mend it")
  .action(async () => (await import("./doctor.js")).doctor());

program
  .command("kernel")
  .description("start a kernel; Jupyter calls this")
  .argument("<connection-file>")
  // Some clients add arguments of their own to a kernel's command line.
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (file: string) => (await import("../protocol/start.js")).startKernel(file));

program
  .command("run")
  .description("run notebooks, Markdown sources or scripts of cells, and print the results")
  .argument("<files...>", "- is standard input")
  .option("--json", "run every cell, and print one line of JSON for each")
  .addOption(ENCODING)
  .action(async (files: string[], options: RunOptions) => (await import("./run.js")).run(files, options));

program
  .command("build")
  .description("turn Markdown sources into executed notebooks, or notebooks into sources")
  .argument("[paths...]", "files or folders (default: notebooks, if it has a source folder, or else this folder)")
  .addOption(new Option("--to <format>", "what to make (default: ipynb)").choices(["ipynb", "md"]))
  .option("--out <dir>", "where to write")
  .option("--check", "write nothing, and fail if a file is out of date")
  .option("--force", "overwrite a file even if it has edits of its own")
  .addOption(ENCODING)
  .action(async (paths: string[], options: BuildCommandOptions) =>
    (await import("./build.js")).buildCommand(paths, options),
  );

program
  .command("export")
  .description("run notebooks or Markdown sources, and write them as a book of static pages")
  .argument("<paths...>", "files or folders, in the order of the book")
  .requiredOption("--out <dir>", "where to write")
  .option("--no-execute", "keep the saved outputs, and sanitise their HTML and that of the Markdown")
  .option("--trust", "sanitise nothing")
  .option("--single", "write one self-contained file")
  .option("--no-solutions", "leave out the solutions of exercises, which are otherwise folded")
  .option("--watch", "export again whenever a file is saved")
  .option("--title <text>", "the title of the book")
  .option("--lang <code>", "the language of the text, such as cs (default: en)")
  .addOption(ENCODING)
  .action(async (paths: string[], options: ExportCommandOptions) =>
    (await import("./export.js")).exportCommand(paths, options),
  );

program
  .command("assign")
  .description("make the students' copies of notebooks: references sealed, answers blank")
  .argument("<paths...>", "notebooks, Markdown sources or folders")
  .option("--out <dir>", "where to write, or for one notebook a file ending in .ipynb", "students")
  .option("--exam", "leave the references and hints out, so that answers cannot be checked")
  .option("--students <file>", "make a folder for each name in this file, with generated problems of its own")
  .option("--no-execute", "keep the saved outputs")
  .option("--force", "overwrite a copy even if it has answers in it")
  .addOption(ENCODING)
  .action(async (paths: string[], options: AssignOptions) => (await import("./assign.js")).assign(paths, options));

program
  .command("grade")
  .description("check the answers in submissions, and write grades.csv and a page of feedback for each")
  .argument("<master>", "the lecturer's copy")
  .argument("<submissions...>", "notebooks, or folders to search for them")
  .option("--out <dir>", "where to write", "grades")
  .option("--max-time <seconds>", "for each answer", "5")
  .addOption(ENCODING)
  .action(async (master: string, paths: string[], options: GradeOptions) =>
    (await import("./grade.js")).grade(master, paths, options),
  );

process.stdout.on("error", (error) => {
  if (errorCode(error) !== "EPIPE") throw error;
  process.exit();
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : WRONG_CALL;
  else reportFailure(error);
}
