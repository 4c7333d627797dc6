/** Translates an input: over its tree, or during a top-down or bottom-up parse. */
import { generalParse } from "../grammar/earley.js";
import type { Grammar } from "../grammar/grammar.js";
import { type Failure, type Input, inputOf } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import { llParse } from "../ll/parser.js";
import { type LLTable, llTable } from "../ll/table.js";
import { lrParse } from "../lr/parser.js";
import { type LRTable, lrTable } from "../lr/table.js";
import { entryOf, memoised } from "../text/collections.js";
import type { Source } from "../text/source.js";
import { showValue, type Value } from "./actions/values.js";
import { attributesOf, type Attribution, type Breach } from "./attributes.js";
import { type BottomUpRun, markedGrammar, translateBottomUp } from "./bottom-up.js";
import { circularTree } from "./circularity.js";
import { type AttributedNode, attributedTree, Evaluation, type RunOptions, type Step } from "./evaluation.js";
import type { Workspace } from "./procedures.js";
import { outputText, permutingRule, rivalRules, type TranslationRule } from "./translation.js";
import { type Pending, walk } from "./walk.js";

export type TranslationMethod = "tree" | "ll" | "lr";

/** Why a method cannot be used. */
export type Obstacle =
  | { readonly kind: "permutes" | "rivals"; readonly rules: readonly TranslationRule[] }
  | { readonly kind: "general"; readonly breach: Breach }
  | { readonly kind: "circular" }
  | { readonly kind: "not-ll"; readonly table: LLTable }
  | { readonly kind: "not-lr" | "markers"; readonly table: LRTable };

export interface OutputSymbol {
  readonly text: string;
  readonly values: readonly Value[];
}

/** What the actions and output symbols left behind. */
export interface Product {
  readonly printed: string;
  readonly written: readonly OutputSymbol[];
  readonly workspace: Workspace;
  /** Of the root. */
  readonly attributes: ReadonlyMap<string, Value>;
}

export interface TreeProduct extends Product {
  readonly root?: AttributedNode;
  readonly steps: readonly Step[];
  readonly cycle?: readonly Step[];
}

export interface Translated extends Input {
  readonly accepted: boolean;
  readonly failure?: Failure;
  /** One for each distinct result that was found. A parser that fails leaves what it had made by then. */
  readonly products: readonly TreeProduct[];
  readonly isAmbiguous: boolean;
  /** Whether some trees were not tried. */
  readonly isCut: boolean;
  readonly bottomUp?: BottomUpRun;
}

export interface TranslateOptions extends RunOptions {
  readonly method?: TranslationMethod;
  /** How many distinct results to seek. */
  readonly most?: number;
  readonly watch?: (pending: Pending) => void;
}

/** Trees tried for each result that is wanted, and tokens in all. */
const TRIES = 20;
const MOST_TOKENS = 100_000;

const lalrOf = memoised((grammar: Grammar) => lrTable(grammar));
const llOf = memoised((grammar: Grammar) => llTable(grammar));

export function obstacleTo(method: TranslationMethod, attribution: Attribution): Obstacle | undefined {
  if (method === "tree") return undefined;
  const { translation, attributeClass, breach } = attribution;
  const [permuting, rivals] = [permutingRule(translation), rivalRules(translation)];
  if (permuting) return { kind: "permutes", rules: [permuting] };
  if (rivals.length > 0) return { kind: "rivals", rules: rivals };
  if (attributeClass === "general" && breach) return { kind: "general", breach };
  if (circularTree(attribution)) return { kind: "circular" };
  if (method === "ll")
    return llOf(translation.grammar).conflicts.length > 0
      ? { kind: "not-ll", table: llOf(translation.grammar) }
      : undefined;
  if (lalrOf(translation.grammar).conflicts.length > 0) return { kind: "not-lr", table: lalrOf(translation.grammar) };
  const { table } = markedGrammar(attribution);
  return table.conflicts.length > 0 ? { kind: "markers", table } : undefined;
}

/** The printed text; or else the output symbols, each with its attributes; or else the code. */
export function outputOf({ printed, written, workspace }: Product): string {
  return (
    printed ||
    written.flatMap(({ text, values }) => [text, ...values.map((value) => showValue(value))]).join(" ") ||
    workspace.code.join("\n")
  );
}

function productOf(
  { attribution, interpreter, workspace, steps }: Evaluation,
  root: AttributedNode | undefined,
  outputs: readonly AttributedNode[],
): TreeProduct {
  const written = outputs.map((node) => ({
    text: outputText(attribution.translation, node.occurrence.symbol),
    values: attributesOf(attribution, node.occurrence.symbol, "inherited").map((name) => node.slot(name).value ?? null),
  }));
  const attributes = new Map(
    [...(root?.slots ?? [])].flatMap(([name, { value }]) => (value === undefined ? [] : [[name, value] as const])),
  );
  return { printed: interpreter.output, written, workspace, attributes, root, steps };
}

function evaluateTree(attribution: Attribution, tree: ParseTree, options: TranslateOptions): TreeProduct {
  const [evaluation, root] = [new Evaluation(attribution, options), attributedTree(attribution, tree)];
  const { cycle, stoppedAt } = walk(root, evaluation, options.watch);
  const nodes = cycle ? [] : [...root.preorder(stoppedAt ? undefined : ({ output }) => output)];
  const reached = stoppedAt ? nodes.slice(0, nodes.indexOf(stoppedAt)) : nodes;
  return {
    ...productOf(
      evaluation,
      root,
      reached.filter(({ occurrence }) => occurrence.role === "output"),
    ),
    cycle,
  };
}

/** Precedence picks one tree where it settles every choice. Otherwise the general parser gives them all. */
function overTrees(attribution: Attribution, input: Input, options: TranslateOptions): Translated {
  const { grammar } = attribution.translation;
  const { source, tokens } = input;
  const table = lalrOf(grammar);
  const settled = table.fits || grammar.precedence.length > 0 ? lrParse(table, input) : undefined;
  if (
    settled &&
    (settled.outcome === "rejected" ||
      (settled.accepted && !settled.moves.some(({ step }) => "choice" in step && step.choice === "conflict")))
  ) {
    const { accepted, failure, tree } = settled;
    return {
      source,
      tokens,
      accepted,
      failure,
      products: tree ? [evaluateTree(attribution, tree, options)] : [],
      isAmbiguous: false,
      isCut: false,
    };
  }
  const { forest, failure, accepted } = generalParse(grammar, input);
  const most = options.most ?? 1;
  const trees =
    forest?.someTrees(Math.max(1, Math.min(TRIES * most, Math.floor(MOST_TOKENS / (tokens.length + 1) / 10)))) ?? [];
  const products = new Map<string, TreeProduct>();
  // With some precedence, the tree that yacc would build comes first.
  for (const tree of [...(settled?.accepted && settled.tree ? [settled.tree] : []), ...trees]) {
    const product = evaluateTree(attribution, tree, options);
    const { attributes, workspace } = product;
    entryOf(
      products,
      JSON.stringify([
        outputOf(product),
        workspace.code,
        workspace.errors,
        Array.from(attributes.values(), (value) => showValue(value, 1e5)),
      ]),
      () => product,
    );
  }
  const isCut = forest !== undefined && (products.size > most || forest.count !== BigInt(trees.length));
  return {
    source,
    tokens,
    accepted,
    failure,
    products: [...products.values()].slice(0, most),
    isAmbiguous: forest?.isAmbiguous ?? false,
    isCut,
  };
}

/** The method must have no obstacle. */
export function translate(
  attribution: Attribution,
  given: string | Source | Input,
  options: TranslateOptions = {},
): Translated {
  const { method = "tree" } = options;
  const { grammar } = attribution.translation;
  const input = inputOf(grammar, given);
  if (obstacleTo(method, attribution)) throw new RangeError(`the method ${method} does not apply to this translation`);
  if (method === "tree") return overTrees(attribution, input, options);
  const common = { source: input.source, tokens: input.tokens, isAmbiguous: false, isCut: false };
  if (method === "ll") {
    const { accepted, failure, tree } = llParse(llOf(grammar), input);
    return { ...common, accepted, failure, products: [evaluateTree(attribution, tree, options)] };
  }
  const evaluation = new Evaluation(attribution, options);
  const bottomUp = translateBottomUp(evaluation, input);
  return {
    ...common,
    accepted: bottomUp.parse.accepted,
    failure: bottomUp.parse.failure,
    products: [productOf(evaluation, bottomUp.root, bottomUp.written)],
    bottomUp,
  };
}
