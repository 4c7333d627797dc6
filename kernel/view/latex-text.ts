/** Text as LaTeX that pdfLaTeX reads, whatever its font encoding. */
import type { SymbolRole } from "./document.js";

const pairs = (text: string): [string, string][] =>
  text
    .trim()
    .split(/\s+/)
    .map((pair) => [pair.slice(0, 1), pair.slice(1)]);

const COMMANDS = new Map([
  ...pairs(String.raw`
    \\textbackslash{} {\{ }\} $\$ &\& #\# %\% _\_ ~\textasciitilde{} ^\textasciicircum{} <\textless{} >\textgreater{}
    |\textbar{} "\texttt{\symbol{34}} [{[} ]{]} *{*} '\textquotesingle{} …\ldots{} ␣\textvisiblespace{} ¬\textlnot{}
    –-- —--- ‘\textquoteleft{} ’\textquoteright{} “\textquotedblleft{} ”\textquotedblright{}`),
  ["`", "\\textasciigrave{}"],
  ["\u202f", "\\,"],
  ["\u00a0", "~"],
  ["\u2003", "\\quad{}"],
]);

const MATHS = new Map([
  ...pairs(String.raw`
    ε\varepsilon →\rightarrow ⇒\Rightarrow ←\leftarrow ↔\leftrightarrow ↑\uparrow ⊢\vdash ∈\in ∉\notin ∅\emptyset ∪\cup
    ∩\cap ⊆\subseteq ⊂\subset ≠\neq ≤\leq ≥\geq ×\times ·\cdot •\bullet ✓\checkmark ✗\times ∞\infty ∧\wedge ∨\vee
    ⊥\bot ⊣\dashv −- ≡\equiv ↵\hookleftarrow «\langle »\rangle ∖\setminus ⊃\supset ⊇\supseteq ⟨\langle ⟩\rangle ∗\ast ↓\downarrow ⊨\models
    α\alpha β\beta γ\gamma δ\delta ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau
    υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega`),
  ...Array.from("₀₁₂₃₄₅₆₇₈₉", (sign, digit): [string, string] => [sign, `{}_${digit}`]),
]);

export function escapeLatex(text: string): string {
  // Braces part the pairs of signs that fonts would join into a dash or a quote.
  return text.replace(/([-,])(?=\1)|[^\w ]|_/gu, (sign, doubled?: string) => {
    if (doubled !== undefined) return `${sign}{}`;
    const maths = MATHS.get(sign);
    return maths === undefined ? (COMMANDS.get(sign) ?? (/[\p{Cc}\p{Z}]/u.test(sign) ? " " : sign)) : `$${maths}$`;
  });
}

/** In a typewriter font, with its spaces kept. */
export function typewriter(text: string): string {
  return `\\texttt{${escapeLatex(text).replace(/^ | (?= )/g, "~")}}`;
}

export function symbolLatex(role: SymbolRole, name: string): string {
  switch (role) {
    case "nonterminal": {
      const [, stem = name, primes = ""] = /^(.+?)('*)$/su.exec(name) ?? [];
      return `\\textit{${escapeLatex(stem)}}${primes === "" ? "" : `$${primes}$`}`;
    }
    case "terminal":
      return typewriter(name);
    case "output":
      return `\\fbox{${typewriter(name)}}`;
    case "marker":
      return escapeLatex(name);
  }
}
