import { describe, expect, it } from "vitest";
import { runCell } from "../../support/cells.js";

const HOSTILE = String.raw`%%lltable --steps
S -> '<script>' '"' '&' '\\' '%' '<img/src=x>'
---
<script> " & \ % <img/src=x>
</script><b>`;

describe("an output", () => {
  it("keeps users' text as text, in HTML and in drawings", async () => {
    const { html, text } = await runCell(HOSTILE);
    const drawings = Array.from(html.matchAll(/base64,([^"]*)/g), ([, data]) => Buffer.from(data, "base64").toString());

    for (const markup of [html.replace(/<script>\(function startSteppers.*<\/script>$/, ""), drawings.join("")]) {
      expect(markup).not.toMatch(/<\/?script|<img\/|<b>/);
      expect(markup).toContain("&lt;script&gt;");
    }
    expect(text).toContain(String.raw`Accepted: <script> " & \ % <img/src=x>`);
  });

  it("uses nothing that the sanitiser of untrusted notebooks drops, but for the stepper", async () => {
    const { html } = await runCell("%%lltable --steps --input a\nS -> a | a b");
    expect(html.replace(/<script>.*/, "")).not.toMatch(/<style|<svg|var\(|currentColor|sticky/);
  });

  it("is cut at its limit, with a count and the option that raises it", async () => {
    const rules = Array.from({ length: 150 }, (_, i) => `A${i} -> t${i} A${i + 1} | ε`).join("\n");
    const { html, text } = await runCell(`%%grammar --max-output 0.05\n${rules}`);
    expect(html.length + text.length).toBeLessThanOrEqual(50_000);
    expect(text).toMatch(/and \d+ more rows[^]*--max-output/);
  });
});
