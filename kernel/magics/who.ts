import { known } from "../../lib/text/collections.js";
import { code, joined, muted, paragraph, row, table } from "../view/build.js";
import type { Magic } from "./magic.js";

export const whoMagic: Magic = {
  name: "who",
  summary: "Lists the named definitions and the TypeScript bindings.",
  takesDefinition: false,
  options: [],
  sections: [],
  examples: ["%who"],

  run({ environment }) {
    const { definitions, kinds } = environment;
    const named = definitions.all.flatMap((stored) => {
      if (stored.name === undefined) return [];
      const kind = known(kinds.find(({ name }) => name === stored.kind));
      return [{ name: stored.name, kind: kind.name, summary: kind.summarise(definitions.reading(stored, kind)) }];
    });
    const bindings = environment.bindings();
    return {
      view: () => [
        named.length === 0
          ? paragraph("No definition has a name yet.")
          : table("list", ["Name", "Kind", { title: "Holds", prose: true }], named, ({ name, kind, summary }) =>
              row(code(name), kind, summary),
            ),
        ...(bindings.length === 0
          ? []
          : [
              paragraph(
                muted("TypeScript: "),
                joined(
                  bindings.map((name) => code(name)),
                  ", ",
                ),
              ),
            ]),
      ],
      json: () => ({ definitions: named, bindings }),
    };
  },
};
