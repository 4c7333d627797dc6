const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For text and double-quoted attributes, in HTML and SVG. What XML forbids outright becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]|[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, (sign) => ENTITIES[sign] ?? "\ufffd");
}

/** Tells a stepper at which steps an element lights up. */
export function stepsAttribute(steps: readonly number[] | undefined): string {
  return steps === undefined || steps.length === 0 ? "" : ` data-steps="${steps.join(" ")}"`;
}

/** A call of a function that uses nothing from outside itself, as one line of script for a page. */
export function asScript<A extends unknown[]>(run: (...values: A) => void, ...values: A): string {
  const source = run
    .toString()
    .replace(/^\s*\/\/.*$/gm, "")
    .replace(/\n\s*/g, " ");
  return `(${source})(${values.map(scriptValue).join(",")});`;
}

/** JSON that cannot end the `<script>` element that holds it. */
function scriptValue(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}
