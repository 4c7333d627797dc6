import { answerTypeSheet, type TypeAnswer } from "../../lib/semantics/types/answers.js";
import { equivalenceClasses, EQUIVALENCES } from "../../lib/semantics/types/equivalence.js";
import { readTypeSheet, type TypeSheet } from "../../lib/semantics/types/sheet.js";
import { bitCode, dagOf, formatTerm } from "../../lib/semantics/types/term.js";
import { known } from "../../lib/text/collections.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { answerVerdict, workingView } from "../present/type-answers.js";
import {
  bitsView,
  classesTable,
  declarationsTable,
  entityGraph,
  termDag,
  termTree,
} from "../present/type-expressions.js";
import { columns, count, verdict } from "../view/build.js";
import type { Block } from "../view/document.js";
import type { DefinitionKind } from "./definitions.js";
import { type Magic, MAX_ROWS, STEPS } from "./magic.js";

export const TYPE_SHEET: DefinitionKind<TypeSheet> = {
  name: "sheet of types",
  example: "char × char → pointer(integer)",
  settings: [],
  read: (source) => readTypeSheet(source),
  valueOf: (sheet) => sheet,
  summarise: ({ declarations }) => count(declarations.length, "declaration"),
  preview: (sheet) => [declarationsTable(sheet, DEFAULT_ROWS)],
};

export const typesMagic: Magic = {
  name: "types",
  operand: "[NAME]",
  summary: "Draws, compares and unifies type expressions, resolves overloading, and infers types.",
  takesDefinition: true,
  options: [],
  sections: [
    { name: "declarations", help: "Each declared name, with its type expression.", byDefault: "open" },
    { name: "classes", help: "The variables, grouped by each kind of equivalence.", byDefault: "open" },
    { name: "graph", help: "The entity graph of the declarations.", byDefault: "folded" },
    { name: "tree", help: "A type expression as a tree.", byDefault: "open" },
    { name: "dag", help: "The same, with equal parts shared.", byDefault: "open" },
    { name: "bits", help: "Its bit code.", byDefault: "open" },
    {
      name: "working",
      help: "The steps of a unification, comparison, resolution or inference.",
      byDefault: "open",
      openedBy: STEPS,
    },
  ],
  examples: [
    "%%types\ntype link = ^cell\n     cell = record info: integer; next: link end\nvar first: link; p, q: ^cell\n---\ncompare first with p\nchar × char → link",
    "%%types\nunify α → list(α) with integer → β\nfun last(l) = if null(tl(l)) then hd(l) else last(tl(l))",
  ],

  run(call) {
    const definition = call.definition([TYPE_SHEET]);
    const [stored, inputs, most] = [known(definition.as(TYPE_SHEET)), call.inputLines(), call.get(MAX_ROWS)];
    const sheet = inputs.reduce((earlier, input) => readTypeSheet(input, earlier), stored);
    const answers = answerTypeSheet(sheet, most).slice(
      definition.isNew || inputs.length === 0 ? 0 : stored.questions.length,
    );
    const isPlain = answers.length === 0;
    const answerView = (answer: TypeAnswer): Block[] => {
      const { type, question } = answer;
      const draw = (name: string, title: string, build: () => Block): Block[] =>
        question.kind === "type" || call.asksFor(name) ? call.section(name, title, () => [build()]) : [];
      const drawings = type
        ? [
            ...draw("tree", "Tree", () => termTree(type, most)),
            ...draw("dag", "DAG", () => termDag(type, most)),
            ...draw("bits", "Bit code", () => bitsView(type, sheet.names)),
          ]
        : [];
      return [
        answerVerdict(answer),
        ...call.section("working", "Working", () => workingView(answer, most)),
        ...(drawings.length > 0 ? [columns(...drawings)] : []),
      ];
    };
    const variables = sheet.declarations.filter(({ role }) => role === "variable");
    return {
      view: () => [
        ...(isPlain
          ? [verdict("info", `${count(sheet.declarations.length, "declaration")}.`)]
          : answers.slice(0, most).flatMap(answerView)),
        ...call.section(
          "declarations",
          "Declarations",
          () => (sheet.declarations.length > 0 ? [declarationsTable(sheet, most)] : []),
          call.showingIf("declarations", isPlain),
        ),
        ...call.section(
          "classes",
          "Which variables have the same type",
          () => classesTable(sheet, most),
          call.showingIf("classes", isPlain),
        ),
        ...call.section("graph", "Entity graph", () => entityGraph(sheet, most)),
      ],
      json: () => ({
        declarations: sheet.declarations.map(({ name, role, type }) => ({ name, role, type: formatTerm(type) })),
        classes: Object.fromEntries(
          EQUIVALENCES.map((by) => [
            by,
            equivalenceClasses(variables, by, sheet.names).map((members) => members.map(({ name }) => name)),
          ]),
        ),
        runs: answers.map(({ question, type, equivalentBy, resolution }) => ({
          kind: question.kind,
          type: type ? formatTerm(type) : null,
          dagNodes: type && dagOf(type).length,
          bits:
            type &&
            bitCode(type, sheet.names)
              ?.map(([, bits]) => bits)
              .join(""),
          equivalentBy,
          settled:
            resolution && "source" in question
              ? Object.fromEntries(
                  Array.from(resolution.chosen, ([{ start, end }, meaning]) => [
                    question.source.text.slice(start, end).replace(/^\(([^()]*)\)$/, "$1"),
                    formatTerm(meaning.type),
                  ]),
                )
              : undefined,
        })),
      }),
    };
  },
};
