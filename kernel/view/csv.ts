/** Writes a table for a spreadsheet, as RFC 4180 has it. */

/** Text that a spreadsheet would take for a formula gets an apostrophe before it. */
function field(value: string | number): string {
  const text = typeof value === "string" && /^\s*[-=+@]|^[\t\r]/.test(value) ? `'${value}` : `${value}`;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Excel needs a byte-order mark to read accents. */
export function writeCsv(rows: readonly (readonly (string | number)[])[]): string {
  const text = rows.map((row) => `${row.map(field).join(",")}\r\n`).join("");
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}
