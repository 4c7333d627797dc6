#!/usr/bin/env node
/** The `parsebook` command. A kernel is started without the parser of command lines, since a student waits for it. */
const [command, file = "-"] = process.argv.slice(2);

if (command === "kernel" && !file.startsWith("-")) {
  try {
    await (await import("../protocol/start.js")).startKernel(file);
  } catch (error) {
    (await import("./failure.js")).reportFailure(error);
  }
} else {
  await import("./commands.js");
}
