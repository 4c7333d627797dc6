/** The sections on what a program says, and on how it runs. */
import type { Line } from "../../../lib/compiler/forms/listing.js";
import { ActivationRecorder, snapshotOf, SnapshotRecorder } from "../../../lib/compiler/run/inspect.js";
import { memoised } from "../../../lib/text/collections.js";
import {
  derivationTree,
  outlineOf,
  symbolsOf,
  symbolsView,
  syntaxTree,
  tokensView,
  treeOrOutline,
  typedTree,
} from "../../present/compile/front.js";
import { activationsView, activationTree, framesView } from "../../present/compile/run.js";
import { code, paragraph, strong } from "../../view/build.js";
import type { TreeNode } from "../../view/document.js";
import type { Compilation } from "./compilation.js";
import { AT } from "./options.js";
import type { Phase } from "./phase.js";

const outline = (root: TreeNode): Line[] => outlineOf(root).map((text) => ({ text }));

function treePhase(name: string, title: string, help: string, treeOf: (compilation: Compilation) => TreeNode): Phase {
  return {
    name,
    title,
    help,
    byDefault: "folded",
    lines: (own) => outline(treeOf(own)),
    view: (own) => treeOrOutline(treeOf(own), title, own.most),
  };
}

const activationsOf = memoised((compilation: Compilation) => {
  const recorder = new ActivationRecorder(compilation.most);
  return (compilation.observed(recorder).run(), recorder);
});

const snapshotsOf = memoised((compilation: Compilation) => {
  const {
    call,
    most,
    reading: { source },
  } = compilation;
  const line = call.has(AT) ? call.get(AT) : undefined;
  const recorder = new SnapshotRecorder(
    Math.ceil(most / 8),
    line === undefined ? undefined : (offset) => source.lineAt(offset) === line,
  );
  const machine = compilation.observed(recorder);
  const stopped = machine.run().fault && line === undefined ? [snapshotOf(machine, "fault")] : [];
  return { snapshots: [...recorder.snapshots, ...stopped], total: recorder.total + stopped.length };
});

export const FRONT_PHASES: readonly Phase[] = [
  {
    name: "tokens",
    title: "Tokens",
    help: "What the lexer finds.",
    byDefault: "folded",
    lines: ({ reading }) =>
      reading.tokens.map(({ terminal = "", text }) => ({ text: terminal === text ? text : `${terminal} ${text}` })),
    view: ({ reading, most }) => tokensView(reading, most),
  },
  treePhase("tree", "Derivation tree", "The derivation tree. A large tree is written as an outline.", ({ reading }) =>
    derivationTree(reading.tree),
  ),
  treePhase("ast", "Syntax tree", "The abstract syntax tree.", ({ reading }) => syntaxTree(reading.syntax)),
  {
    name: "symbols",
    title: "Symbols",
    help: "Each scope, with types, widths and offsets.",
    byDefault: "folded",
    lines: ({ program }) =>
      symbolsOf(program).flatMap(([{ name }, symbols]) => [
        { text: `${name}:` },
        ...symbols.map((columns) => ({ text: `  ${columns.filter(Boolean).join(" | ")}` })),
      ]),
    view: ({ program, most }) => symbolsView(program, most),
  },
  {
    name: "types",
    title: "Typed tree",
    help: "The tree with its types and coercions.",
    byDefault: "folded",
    lines: ({ program }) => program.routines.flatMap((routine) => outline(typedTree(program, routine))),
    view: ({ program, most }) =>
      program.routines
        .slice(0, most)
        .flatMap((routine) => [
          ...(program.routines.length > 1 ? [paragraph(strong(code(routine.name)))] : []),
          ...treeOrOutline(typedTree(program, routine), `Typed tree of ${routine.name}`, most),
        ]),
  },
];

export const RUN_PHASES: readonly Phase[] = [
  {
    name: "activations",
    title: "Activation tree",
    help: "Every call of the run, with its arguments and result.",
    byDefault: "hidden",
    lines: (own) => [activationsOf(own).root ?? []].flat().flatMap((root) => outline(activationTree(root))),
    view: (own) => activationsView(activationsOf(own), own.most),
    json: (own) => ({
      calls: Object.fromEntries([...activationsOf(own).counts].slice(1).map(([{ name }, times]) => [name, times])),
    }),
  },
  {
    name: "frames",
    title: "Memory",
    help: "The stack, its links or display, and the heap, at each call and return.",
    byDefault: "hidden",
    openedBy: AT,
    view: (own) => framesView(snapshotsOf(own).snapshots, snapshotsOf(own).total, own.reading.source, own.most),
    json: (own) => ({
      snapshots: snapshotsOf(own).snapshots.map(({ event, at, frames, heap, display }) => ({
        event,
        line: own.reading.source.lineAt(at),
        frames,
        heap,
        display,
      })),
    }),
  },
];
