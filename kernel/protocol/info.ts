import type { KernelMessage } from "@jupyterlab/services";
import { VERSION } from "../package.js";
import { PROTOCOL_VERSION } from "./wire.js";

/** Notebooks store this, so it holds nothing that differs from one machine to the next. */
export const LANGUAGE_INFO = {
  codemirror_mode: "typescript",
  file_extension: ".ts",
  mimetype: "text/typescript",
  name: "typescript",
  pygments_lexer: "typescript",
  version: "5",
};

export const KERNEL_INFO: KernelMessage.IInfoReply = {
  status: "ok",
  protocol_version: PROTOCOL_VERSION,
  implementation: "parsebook",
  implementation_version: VERSION,
  language_info: LANGUAGE_INFO,
  banner: `Parsebook ${VERSION}: formal languages and compilers. %help lists the magics.`,
  help_links: [],
};
