const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** For text and double-quoted attributes, in HTML and SVG. What XML forbids outright becomes U+FFFD. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"]|[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, (sign) => ENTITIES[sign] ?? "\ufffd");
}
