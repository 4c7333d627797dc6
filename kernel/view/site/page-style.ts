/** The style sheet of an exported book: light and dark, wide and narrow, screen and paper. */
import { MONOSPACE, SERIF } from "../palette.js";

const DARK = `color-scheme: dark; --page: #15181e; --panel: #1d2129; --ink: #e3e6ec; --faint: #a6adbb; --line: #363c49;
  --link: #8fb6ff; --keyword: #d7a2f5; --string: #86d3a0; --number: #f2b880; --error: #3a2023;`;

export const PAGE_STYLE = `
:root { color-scheme: light; --page: #fff; --panel: #f5f6f9; --ink: #1b212c; --faint: #555e6e; --line: #dadee6;
  --link: #1d55b8; --keyword: #7b2fa8; --string: #196b3a; --number: #96480a; --error: #fdeeee;
  --jp-layout-color0: var(--page); }
@media screen { :root[data-theme="dark"] { ${DARK} } }
@media screen and (prefers-color-scheme: dark) { :root:not([data-theme]) { ${DARK} } }
:root:not([data-theme]) :is(header button, [role="search"]) { display: none; }

* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 16px/1.65 system-ui, "Segoe UI", sans-serif; }
a { color: var(--link); }
img, video { max-width: 100%; }
.skip { position: absolute; left: -99rem; }
.skip:focus { position: fixed; left: 1rem; top: 1rem; z-index: 9; padding: .5rem 1rem; background: var(--page); }

header { position: fixed; inset: 0 auto 0 0; width: 18.5rem; overflow-y: auto; padding: 1rem 1.1rem; z-index: 5;
  background: var(--panel); border-right: 1px solid var(--line); font-size: .9rem; line-height: 1.4; }
.bar { display: flex; gap: .5rem; align-items: center; }
.book { flex: 1; font: 600 1.3rem/1.2 ${SERIF}; color: inherit; text-decoration: none; }
header button, header input { font: inherit; color: inherit; background: var(--page); border: 1px solid var(--line);
  border-radius: 6px; padding: .4rem .65rem; }
header button { cursor: pointer; }
header input { width: 100%; margin: .9rem 0 .6rem; }
.menu { display: none; }
.outline, .outline ul { list-style: none; margin: 0; padding: 0; }
.outline a { text-decoration: none; }
.outline a:hover { text-decoration: underline; }
header .outline a { display: block; padding: .3rem .5rem; border-radius: 5px; color: inherit; }
header .outline ul { margin: .2rem 0 .5rem .6rem; border-left: 2px solid var(--line); color: var(--faint); }
header .outline [aria-current] { font-weight: 600; color: var(--link); background: var(--page); }
.results p { margin: 0 0 .3rem; color: var(--faint); }
.results a { display: grid; padding: .55rem 0; border-top: 1px solid var(--line); color: inherit; text-decoration: none;
  overflow-wrap: anywhere; }
.results mark { color: var(--ink); background: rgba(255,196,0,.3); }
.results strong { color: var(--link); }
.results small, .results span, .neighbours small { color: var(--faint); }
[role="search"]:has(.results p) + nav { display: none; }

main { max-width: 60rem; margin-left: max(18.5rem, 50% - 20.75rem); padding: 1.5rem 3rem 4rem; }
article + article, .contents + article { margin-top: 4rem; border-top: 1px solid var(--line); }
h1, h2, h3, h4 { font-family: ${SERIF}; font-weight: 600; line-height: 1.25; margin: 2em 0 .6em; }
h1 { font-size: 2.1rem; margin-top: 1em; }
[id] { scroll-margin-top: 1rem; }
.anchor { margin-left: .4em; text-decoration: none; opacity: 0; }
.anchor::after { content: "#"; }
:hover > .anchor, .anchor:focus { opacity: 1; }
.prose { max-width: 46rem; overflow-wrap: break-word; }
.prose li { margin: .25em 0; }
.prose blockquote { margin: 1em 0; padding: 0 1em; border-left: 3px solid var(--line); color: var(--faint); }
.prose table { display: block; overflow-x: auto; }
.prose table, .output > table, .output > div:not(.pb-output) table { border-collapse: collapse; }
.prose :is(th, td), .output > :not(.pb-output) :is(th, td) { padding: .3em .8em; border: 0; border-bottom: 1px solid var(--line); }
.prose th:not([align]) { text-align: left; }
code, pre { font-family: ${MONOSPACE}; font-size: .88em; }
code { padding: .1em .3em; border-radius: 4px; background: var(--panel); }
pre { margin: .8em 0; padding: .7em 1em; overflow-x: auto; line-height: 1.5; border-radius: 6px; background: var(--panel); }
pre code { padding: 0; font-size: 1em; background: none; }
.code { margin: 1.2rem 0; }
.source { margin: 0; border: 1px solid var(--line); }
.output { margin-top: .5rem; font-size: .92rem; overflow-x: auto; }
.printed { margin: 0; background: none; }
.error { background: var(--error); }
.figure { background: #fff; }
.hidden > summary { cursor: pointer; color: var(--faint); font-size: .9rem; padding: .25rem 0; }
.katex { font-size: 1.1em; position: relative; }
.katex-display { overflow: auto hidden; padding: .3em 0; }
.hljs-keyword, .hljs-operator, .hljs-built_in { color: var(--keyword); }
.hljs-string, .hljs-regexp { color: var(--string); }
.hljs-number, .hljs-literal { color: var(--number); }
.hljs-attr, .hljs-title, .hljs-type { color: var(--link); }
.hljs-comment { color: var(--faint); }

.contents > ul > li { padding: .8rem 0; border-top: 1px solid var(--line); }
.contents > ul > li > a { font: 600 1.2rem/1.6 ${SERIF}; }
.contents ul ul { display: flex; flex-wrap: wrap; gap: .1rem 1.4rem; font-size: .9rem; }
.contents ul ul a { color: var(--faint); }
.neighbours { display: flex; gap: 1rem; margin-top: 3rem; }
.neighbours a { display: grid; padding: .6rem 1rem; border: 1px solid var(--line); border-radius: 8px; text-decoration: none; }
.neighbours [rel="next"] { margin-left: auto; text-align: right; }

@media screen and (max-width: 58rem) {
  header { position: sticky; top: 0; width: auto; max-height: 100vh; padding: .5rem 1rem; border-right: 0;
    border-bottom: 1px solid var(--line); }
  :root:not([data-theme]) header { position: static; }
  .menu { display: block; }
  :root[data-theme]:not(.menu-open) .drawer { display: none; }
  main { margin: 0; padding: 0 1rem 3rem; }
  h1 { font-size: 1.7rem; }
  [id] { scroll-margin-top: 4rem; }
}

@media print {
  header, .skip, .neighbours, .anchor, .pb-controls, .pb-live, .hidden:not([open]), .pb-output details:not([open]) { display: none !important; }
  body { font-size: 10.5pt; print-color-adjust: exact; }
  main { margin: 0; padding: 0; max-width: none; }
  pre { white-space: pre-wrap; }
  h1, h2, h3, summary { break-after: avoid; }
  .source, tr, img, svg, .pb-verdict { break-inside: avoid; }
  article + article, .contents + article { break-before: page; border: 0; margin: 0; }
  .pb-scroll, .output { max-height: none !important; overflow: visible !important; }
  .pb-scroll > :is(img, svg) { min-width: 0 !important; }
  thead { position: static !important; }
}
`;
