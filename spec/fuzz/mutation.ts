/** Seeded mutation of valid texts. The pieces that it inserts are those that readers treat specially. */

const PIECES = [
  ..."()[]{}<>|*+?.,;:'\"\\/%$#@^&=!-_~`\n\t 019aAεé→∅×α₁\u0000\u0301\u200b\ud800😀",
  ...["->", "::=", ":=", "%%", "%{", "%}", "/*", "*/", "//", "(*", "..", "$$", "$0", "$-1", "$9", "\n---\n", "\r"],
  ...["%start", "%left", "%prec", "%token", "%output", "%pair", "%ebnf", "%scheme", "%empty", "%x", "error"],
  ...["constructor", "__proto__", "toString", "S'", "''", '""', "{0}", "{2,1}", "[^]", "[z-a]", "<<EOF>>"],
  ...["-1", "1e999", "2147483648", "99999999999999999999", "0.0", "nil", "begin", "end", "var", "goto", "null"],
];

export function chance(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (n) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) % Math.max(1, n);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const wordsOf = (text) => text.match(/[\p{L}\p{N}_']+|\s+|[^]/gu) ?? [];

/** One to three changes. Most keep the words whole, so that the text gets past the first reader to what lies behind. */
export function mutate(text, { below, pick }, donor = text) {
  for (let changes = 1 + (below(3) === 0 ? below(3) : 0); changes > 0; changes--) {
    const grain = pick(["word", "word", "word", "line", "character"]);
    const split = (whole) => (grain === "word" ? wordsOf(whole) : grain === "line" ? whole.split(/^/m) : [...whole]);
    const parts = split(text);
    const at = below(parts.length);
    const names = parts.filter((part) => /^[\p{L}\p{N}]/u.test(part));
    const [name, other] = [pick(names) ?? "", pick([...names, pick(PIECES), pick(PIECES)])];
    pick([
      () => parts.splice(at, 1 + below(2)),
      () => parts.splice(at, below(2), pick(PIECES)),
      () => parts.splice(at, below(2), pick(parts) ?? ""),
      () => parts.splice(at, below(2), pick(split(donor)) ?? ""),
      () => parts.splice(below(parts.length), 0, ...parts.splice(at, 1)),
      () => parts.splice(Math.max(0, parts.indexOf(name, at)), 1, other),
      () => parts.splice(Math.max(0, parts.lastIndexOf(name)), 1, other),
      () => parts.forEach((part, i) => part === name && (parts[i] = other)),
      () => (below(3) === 0 ? parts.splice(at) : parts.splice(at, 1)),
    ])();
    text = parts.join("");
  }
  return text;
}
