/** Lights up all that comes from the program's line under the pointer. The function travels as text inside an output. */
import { asScript } from "./escape.js";
import { tint } from "./palette.js";

function linkLines(focus: string): void {
  for (const output of document.querySelectorAll<HTMLElement>(".pb-output:not([data-linked])")) {
    output.dataset.linked = "";
    let lit: HTMLElement[] = [];
    const light = ({ target, type }: Event): void => {
      const line =
        target instanceof Element && type !== "pointerleave" ? target.closest<HTMLElement>("[data-line]") : null;
      for (const element of lit) element.style.boxShadow = "";
      lit = line ? [...output.querySelectorAll<HTMLElement>(`[data-line="${Number(line.dataset.line)}"]`)] : [];
      for (const element of lit) element.style.boxShadow = `inset 3px 0 #c98a00, inset 0 0 0 99px ${focus}`;
    };
    for (const type of ["pointerover", "pointerleave", "click"]) output.addEventListener(type, light);
  }
}

export const LINK_SCRIPT = asScript(linkLines, tint("focus", 0.28));
