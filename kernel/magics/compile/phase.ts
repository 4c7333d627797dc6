import type { Line } from "../../../lib/compiler/forms/listing.js";
import type { Block } from "../../view/document.js";
import type { Section } from "../magic.js";
import type { Compilation } from "./compilation.js";

/** A section of `%%compile`. One with lines and no view of its own is shown as a listing. */
export interface Phase extends Section {
  readonly title: string;
  readonly lines?: (compilation: Compilation) => readonly Line[];
  readonly view?: (compilation: Compilation) => Block[];
  /** More fields for the JSON result. */
  readonly json?: (compilation: Compilation) => object;
  /** Whether it is tied to the lines of the program, which is then shown beside it. */
  readonly isLinked?: boolean;
}
