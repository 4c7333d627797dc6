import { llTable } from "../../lib/ll/table.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { attributesOf } from "../../lib/translate/attributes.js";
import { markedGrammar } from "../../lib/translate/bottom-up.js";
import { circularTree } from "../../lib/translate/circularity.js";
import { emitTranslator } from "../../lib/translate/emit/translator.js";
import { attributedTree } from "../../lib/translate/evaluation.js";
import { DEFAULT_FIRST_ADDRESS } from "../../lib/translate/procedures.js";
import { translationOf } from "../../lib/translate/read-translation.js";
import {
  obstacleTo,
  outputOf,
  translate,
  type Translated,
  type TranslationMethod,
} from "../../lib/translate/translate.js";
import { irregularRule, permutingRule, rivalRules, ruleFor } from "../../lib/translate/translation.js";
import { walk } from "../../lib/translate/walk.js";
import { rulesTable } from "../present/grammar.js";
import { fitsGrid, llGrid } from "../present/ll-table.js";
import { Notation } from "../present/notation.js";
import { failureJson } from "../present/tokens.js";
import {
  attributesTable,
  homomorphismsTable,
  obstacleView,
  TranslationNotation,
  translationRules,
  translationVerdict,
} from "../present/translate/rules.js";
import { bottomUpTrace, TopDownTrace, translatedView } from "../present/translate/runs.js";
import {
  annotatedTree,
  characteristicSentence,
  dependencyGraph,
  evaluationView,
  pairDerivation,
  treePair,
} from "../present/translate/trees.js";
import { columns, listing, remark, section } from "../view/build.js";
import type { Block } from "../view/document.js";
import { AUTOMATON } from "./automaton-definition.js";
import type { Call } from "./call.js";
import { Definition } from "./definitions.js";
import { SIMPLIFY } from "./descent.js";
import { GRAMMAR, grammarInputs, grammarJson, grammarSubject, LEXER } from "./grammar-definition.js";
import { SYMBOLS } from "./grammar-options.js";
import { AS, EMIT_FILE, type Magic, STEPS } from "./magic.js";
import { choice, number, numberFromZero } from "./options.js";
import { pairsOf, rewritten, TO, transducerResult } from "./translate-conversions.js";
import { productJson, yaccResult } from "./translate-yacc.js";
import { TRANSLATION } from "./translation-definition.js";

const METHOD = choice(
  "method",
  ["tree", "ll", "lr"],
  "Evaluates over the finished tree, or during an LL(1) or LALR(1) parse. Default: tree.",
);
const EMIT = choice("emit", ["ts", "pascal", "c"], "Generates a recursive-descent translator in that language.");
const OUTPUTS = number("outputs", "N", "How many distinct results of an ambiguous input to list.", 10);
const FIRST_ADDRESS = numberFromZero(
  "first-address",
  "N",
  "The number of the first instruction.",
  DEFAULT_FIRST_ADDRESS,
);

export const translateMagic: Magic = {
  name: "translate",
  operand: "[NAME]",
  summary: "Runs a translation grammar, a pair grammar, an attribute grammar, a scheme or a yacc file.",
  takesDefinition: true,
  options: [METHOD, TO, AS, OUTPUTS, FIRST_ADDRESS, EMIT, SIMPLIFY, EMIT_FILE, LEXER, SYMBOLS],
  sections: [
    { name: "rules", help: "The numbered rules, with their output and actions.", byDefault: "open" },
    { name: "attributes", help: "The inherited and synthesised attributes of each symbol.", byDefault: "open" },
    { name: "grammars", help: "The input and output grammars, and the two homomorphisms.", byDefault: "folded" },
    { name: "cycle", help: "A tree with a cycle, if the grammar is circular.", byDefault: "open" },
    {
      name: "table",
      help: "The LL table with output symbols, the grammar with its LR markers, or a transducer's moves.",
      byDefault: "open",
    },
    { name: "diagram", help: "The diagram of a transducer.", byDefault: "open" },
    { name: "text", help: "What --to made, as text that reads back.", byDefault: "folded" },
    { name: "source", help: "What --emit generates.", byDefault: "hidden", openedBy: EMIT, alone: true },
    { name: "output", help: "Only the result of each input.", byDefault: "open" },
    { name: "tree", help: "The annotated tree of each input, or its input and output trees.", byDefault: "open" },
    { name: "derivation", help: "The characteristic sentence, and the derivation of pairs.", byDefault: "folded" },
    { name: "dependencies", help: "The dependency graph, drawn over the tree.", byDefault: "folded", openedBy: STEPS },
    { name: "order", help: "The order of evaluation, with a stepper.", byDefault: "folded", openedBy: STEPS },
    { name: "trace", help: "The stack of the LL or LR translator, with its attributes.", byDefault: "open" },
  ],
  examples: [
    "%%translate sum\nE -> E1 + num { E.val := E1.val + num.val }\n   | num { E.val := num.val }\n---\n1 + 2 + 3",
    "%%translate sum --to no-left-recursion --method ll\n---\n1 + 2",
    "%%translate --method lr\n%output ADD ID\nE -> E + i ID ADD | i ID\n---\ni + i",
    "%%translate\n%pair\nS -> 0 S , S 0 | 1 S , S 1 | ε , ε\n---\n001",
    "%%translate\n%token NUM\n%left '-'\n%%\nline : e '\\n' { printf(\"%d\\n\", $1); } ;\ne : e '-' e { $$ = $1 - $3; } | NUM ;\n---\n9 - 5 - 2",
  ],

  run(call) {
    const definition = call.definition([TRANSLATION, GRAMMAR], [AUTOMATON]);
    const fromAutomaton = definition.as(AUTOMATON) && pairsOf(call, definition);
    const given = fromAutomaton?.reading ?? definition.as(TRANSLATION) ?? translationOf(known(definition.as(GRAMMAR)));
    const conversion = rewritten(call, given) ?? fromAutomaton;
    const transducer = transducerResult(call, given);
    if (transducer) return transducer;
    const reading = conversion?.reading ?? given;
    const subject = grammarSubject(
      call,
      conversion || !definition.isNew ? Definition.of(TRANSLATION, reading) : definition,
      "bottom-up",
    );
    const options = { firstAddress: call.get(FIRST_ADDRESS), most: call.get(OUTPUTS) };
    const stored = call.keep(TRANSLATION, () => conversion?.text ?? reading.source.typed);
    if (reading.program) return yaccResult(call, subject, reading.program, options, [METHOD, EMIT]);

    const { attribution, translation, grammar } = reading;
    const write = new TranslationNotation(attribution, subject.write.most);
    const [method, language] = [call.get(METHOD) ?? "tree", call.get(EMIT)];
    const obstacle = obstacleTo(method, attribution) ?? (language && obstacleTo("ll", attribution));
    if (obstacle && call.has(EMIT_FILE))
      throw ReadError.of(
        "no recursive-descent translator can be generated",
        "Run the cell without --emit-file to see why.",
        call.get(EMIT_FILE)?.location,
      );
    const emitted = language && !obstacle ? emitTranslator(attribution, language, call.get(SIMPLIFY)) : undefined;
    const saved = call.save(emitted);
    const inputs = grammarInputs(call, grammar);
    const runs = (obstacle ? [] : inputs).map((input) => {
      const trace = new TopDownTrace(write);
      return {
        trace,
        run: translate(attribution, input, { ...options, method, watch: method === "ll" ? trace.watch : undefined }),
      };
    });

    return {
      diagnostics: subject.diagnostics,
      view: () => [
        ...(obstacle
          ? obstacleView(write, obstacle, obstacleTo(method, attribution) ? method : "ll")
          : translationVerdict(write)),
        ...subject.warnings(({ kind }) => kind !== "cyclic"),
        ...(conversion ? [remark(conversion.method)] : []),
        columns(
          ...call.section(
            "rules",
            "Rules",
            () => [translationRules(write)],
            call.showingIf("rules", conversion !== undefined || inputs.length === 0),
          ),
          ...call.section(
            "attributes",
            "Attributes",
            () => attributesTable(write),
            call.showingIf("attributes", inputs.length === 0),
          ),
        ),
        ...call.section(
          "grammars",
          "Input and output grammars",
          () => homomorphismsTable(write),
          call.showingIf("grammars", inputs.length === 0 && !conversion),
        ),
        ...call.section("cycle", "A tree with a cycle", () => cycleView(write)),
        ...(obstacle ? [] : tableView(call, write, method)),
        ...(conversion ? call.section("text", "As text", () => [listing(conversion.text)]) : []),
        ...(emitted === undefined ? [] : [listing(emitted)]),
        ...stored,
        ...saved,
        ...subject.summary(),
        ...runs.flatMap(({ run, trace }, i) => [
          ...translatedView(write, run),
          ...(method === "tree"
            ? []
            : call.section(
                "trace",
                "Trace",
                () => (run.bottomUp ? bottomUpTrace(write, run.bottomUp) : trace.view(run)),
                call.showingIf("trace", i === 0),
              )),
          ...treeViews(call, write, run, i === 0 && method === "tree"),
        ]),
      ],
      json: () => ({
        ...grammarJson(grammar),
        form: translation.form,
        attributeClass: attribution.attributeClass,
        attributes: Object.fromEntries(
          Array.from(attribution.attributes.keys(), (name) => [
            name,
            {
              inherited: attributesOf(attribution, name, "inherited"),
              synthesised: attributesOf(attribution, name, "synthesised"),
            },
          ]),
        ),
        circular: circularTree(attribution) !== undefined,
        simple: !permutingRule(translation),
        regular: !irregularRule(translation),
        semanticallyUnambiguous: rivalRules(translation).length === 0,
        obstacle: obstacle?.kind ?? null,
        text: conversion?.text,
        emitted,
        runs: inputs.map(({ source }, i) => {
          const run = runs[i]?.run;
          return {
            input: source.text.trim(),
            accepted: run?.accepted === true && !run.products[0]?.cycle,
            ambiguous: run?.isAmbiguous,
            ...productJson(run?.products[0]),
            outputs: run?.accepted ? run.products.map(outputOf) : [],
            error: run && failureJson(run),
          };
        }),
      }),
    };
  },
};

function cycleView(write: TranslationNotation): Block[] {
  const tree = circularTree(write.attribution);
  const root = tree && attributedTree(write.attribution, tree);
  return root
    ? [
        dependencyGraph(write, root, [], walk(root).cycle),
        remark("The marked attributes each wait for another of them."),
      ]
    : [];
}

function tableView(call: Call, write: TranslationNotation, method: TranslationMethod): Block[] {
  const { attribution, grammar, most } = write;
  if (method === "tree") return [];
  if (method === "ll")
    return call.section("table", "Table", () =>
      [llTable(grammar)]
        .filter(fitsGrid)
        .map((table) =>
          llGrid(write, table, { bodyOf: (rule) => write.string(ruleFor(attribution.translation, rule).body) }),
        ),
    );
  const marked = markedGrammar(attribution).table.grammar;
  const why = remark(
    "The parser can act only when it reduces, so a marker stands wherever something must happen inside a rule.",
  );
  return call.section("table", "The grammar with markers", () =>
    marked.rules.length > grammar.rules.length ? [rulesTable(new Notation(marked, most)), why] : [],
  );
}

function treeViews(
  call: Call,
  write: TranslationNotation,
  { products: [product], accepted }: Translated,
  isMain: boolean,
): Block[] {
  const { translation } = write.attribution;
  const root = accepted ? product?.root : undefined;
  if (!product || !root) return [];
  if (product.cycle) return call.section("tree", "The cycle", () => [dependencyGraph(write, root, [], product.cycle)]);
  const hasActions = translation.form === "definition" || translation.form === "scheme";
  const [withGraph, withOrder] = [call.showing("dependencies") !== "hidden", call.showing("order") !== "hidden"];
  const isAsked = call.asksFor("dependencies") || call.asksFor("order");
  const derivation = (): Block[] => [
    ...(permutingRule(translation) ? [] : [characteristicSentence(write, root)]),
    pairDerivation(write, root),
  ];
  return [
    ...call.section(
      "tree",
      hasActions ? "Annotated tree" : "Trees",
      () => [(hasActions ? annotatedTree : treePair)(write, root)],
      call.showingIf("tree", isMain && !isAsked),
    ),
    ...(translation.outputs.size > 0
      ? call.section(
          "derivation",
          "Derivation of pairs",
          derivation,
          call.showingIf("derivation", call.get(STEPS) && !hasActions),
        )
      : []),
    ...(hasActions && (withGraph || withOrder)
      ? [
          section(
            withOrder ? (withGraph ? "Dependencies and order of evaluation" : "Order of evaluation") : "Dependencies",
            withOrder ? evaluationView(write, root, product, withGraph) : [dependencyGraph(write, root, product.steps)],
            !isAsked,
          ),
        ]
      : []),
  ];
}
