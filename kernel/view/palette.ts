/**
 * Colours that read on light and dark pages alike. JupyterLab strips style sheets and CSS variables from untrusted
 * outputs, so text keeps the page's own colour, and everything else is a translucent tint over the page.
 */
import type { SymbolRole, Tone } from "./document.js";

const HUES: Record<Tone | "grey" | "terminal" | "output" | "focus", string> = {
  good: "34,160,90",
  bad: "226,70,70",
  warning: "226,150,20",
  info: "66,133,230",
  grey: "128,134,146",
  terminal: "20,170,170",
  output: "205,95,200",
  focus: "255,196,0",
};

export function tint(hue: keyof typeof HUES, opacity: number): string {
  return `rgba(${HUES[hue]},${opacity})`;
}

const GROUP_HUES = [
  "20,170,170",
  "66,133,230",
  "226,150,20",
  "205,95,200",
  "34,160,90",
  "140,100,235",
  "170,170,20",
  "215,115,70",
];

export function groupTint(group: number, opacity: number): string {
  return `rgba(${GROUP_HUES[group % GROUP_HUES.length] ?? ""},${opacity})`;
}

export const MONOSPACE = "Menlo,Consolas,monospace";
export const SERIF = "Georgia,serif";

/** A drawing is an image and cannot know the page's colours, so its labels sit on opaque shapes of their own. */
export const DRAWING = {
  ink: "#1d2430",
  faintInk: "#4d5668",
  line: "#8a919e",
  marked: { fill: "#ffe9a8", stroke: "#b57c00" },
  alarm: { fill: "#fbe0e0", stroke: "#e24646" },
  fill: { nonterminal: "#e6ecfa", terminal: "#cdeeee", output: "#f6dff4", marker: "#eceef1" },
  stroke: { nonterminal: "#7f97cf", terminal: "#3fa9a9", output: "#c071bb", marker: "#a9afba" },
} as const satisfies Record<string, string | Record<SymbolRole, string> | Record<"fill" | "stroke", string>>;
