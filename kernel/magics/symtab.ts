import { type Organisation, ORGANISATIONS } from "../../lib/semantics/tables/blocks.js";
import {
  DEFAULT_BUCKETS,
  playTableScript,
  readTableScript,
  type TableScript,
  type TableStep,
} from "../../lib/semantics/tables/script.js";
import { checkStates } from "../../lib/text/budget.js";
import { known } from "../../lib/text/collections.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { commandView, pictureView, stepOutcome, stepsTable } from "../present/symbol-tables.js";
import { code, count, group, paragraph, remark, row, scenes, stepper, table, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import type { DefinitionKind } from "./definitions.js";
import { type Magic, MAX_ROWS, STEPS } from "./magic.js";
import { choice, flag, number } from "./options.js";

const METHOD = choice(
  "method",
  ORGANISATIONS,
  "The organisation. Default: stack if the script opens a block, else unsorted.",
);
const BUCKETS = number("buckets", "N", "The size of a hash table.", DEFAULT_BUCKETS);
const COMPARE = flag("compare", "Counts the comparisons of every organisation.");
const MOST_PICTURES = 40;

export const TABLE_SCRIPT: DefinitionKind<TableScript> = {
  name: "symbol-table script",
  example: "insert x: integer; lookup x",
  settings: [],
  read: readTableScript,
  valueOf: ({ commands }) => commands,
  summarise: ({ commands }) => count(commands.length, "operation"),
  preview: ({ commands }) => [table("plain", [{}], commands, (command) => row(commandView(command)), DEFAULT_ROWS)],
};

const total = (steps: readonly TableStep[], verb?: string): number =>
  steps.reduce((sum, step) => sum + (verb === undefined || step.command.verb === verb ? step.comparisons : 0), 0);
const caption = (step: TableStep): Inline => [
  commandView(step.command),
  ": ",
  stepOutcome(step),
  `, after ${count(step.comparisons, "comparison")}.`,
];

export const symtabMagic: Magic = {
  name: "symtab",
  operand: "[NAME]",
  summary:
    "Plays a script of open, insert, lookup and close on a symbol table. Each input is a name to look up at the end.",
  takesDefinition: true,
  options: [METHOD, BUCKETS, COMPARE],
  sections: [
    { name: "structure", help: "The table, in a stepper. With --steps, after every operation.", byDefault: "open" },
    { name: "trace", help: "Each operation, with its comparisons.", byDefault: "open" },
    {
      name: "compare",
      help: "The comparisons that each organisation needs.",
      byDefault: "hidden",
      openedBy: COMPARE,
      alone: true,
    },
  ],
  examples: [
    "%%symtab names --method avl\ninsert a, b: integer\nopen\ninsert b, c, d: real\nlookup a\nclose\n---\nb",
    "%symtab names --compare",
  ],

  run(call) {
    const asked = call.inputLines().map(({ text }) => ({ verb: "lookup", name: text.trim(), info: "" }) as const);
    const commands = [...known(call.definition([TABLE_SCRIPT]).as(TABLE_SCRIPT)).commands, ...asked];
    const [most, buckets] = [call.get(MAX_ROWS), call.get(BUCKETS)];
    checkStates(buckets, "buckets");
    const method = call.get(METHOD) ?? (commands.some(({ verb }) => verb === "open") ? "stack" : "unsorted");
    const steps = playTableScript(commands, method, { buckets, detailed: most });
    const comparison = (): (readonly [Organisation, TableStep[]])[] =>
      ORGANISATIONS.map((own) => [own, playTableScript(commands, own, { buckets })]);
    const draw = ({ picture, probe }: TableStep): Block[] =>
      picture ? [pictureView(picture, probe?.compared ?? [], most)] : [];
    const isStepped =
      steps.length <= Math.min(most, MOST_PICTURES) && !call.get(STEPS) && call.showing("structure") === "open";
    const structure = (): Block[] => {
      if (call.get(STEPS))
        return steps.filter(({ picture }) => picture).map((step) => group(paragraph(caption(step)), ...draw(step)));
      if (!isStepped) return steps.slice(-1).flatMap(draw);
      // The last picture would show nothing of the blocks that have been closed.
      const still = steps.findLastIndex(
        ({ command, level }) => command.verb !== "close" && level === Math.max(...steps.map((step) => step.level)),
      );
      return [
        scenes(steps, still, (step) => [
          remark("After ", commandView(step.command), step.comparisons > 0 ? ". Marked entries were compared." : "."),
          ...draw(step),
        ]),
      ];
    };
    return {
      view: () => [
        verdict(
          "info",
          count(commands.length, "operation"),
          call.get(COMPARE)
            ? "."
            : [" on the ", code(method), ` table, with ${count(total(steps), "comparison")} of names.`],
        ),
        ...stepper(isStepped ? steps : [], most, caption, [
          ...call.section("structure", "Structure", structure),
          ...call.section("trace", "Operations", () => [stepsTable(steps, most)]),
        ]),
        ...call.section("compare", "Comparisons of names", () => [
          table(
            "list",
            [
              "Organisation",
              ...["To insert", "To look up", "In all"].map((title) => ({ title, align: "right" as const })),
            ],
            comparison(),
            ([name, own]) => row(code(name), `${total(own, "insert")}`, `${total(own, "lookup")}`, `${total(own)}`),
          ),
        ]),
      ],
      json: () => ({
        method,
        comparisons: total(steps),
        steps: steps.map(({ command, found, comparisons }) => ({
          ...command,
          found: found && { level: found.level, info: found.info },
          comparisons,
        })),
        comparison: call.asksFor("compare")
          ? Object.fromEntries(comparison().map(([name, own]) => [name, total(own)]))
          : undefined,
      }),
    };
  },
};
