/**
 * The extension for JupyterLab 4 and Notebook 7. They load a prebuilt extension as a container of module federation,
 * which is an object with `init` and `get`. This one takes every module from the host, so it needs no bundler's runtime.
 */
import type * as Language from "@codemirror/language";
import type * as State from "@codemirror/state";
import type * as View from "@codemirror/view";
import { type Colour, type Coloured, coloursOf, hasOwnNotation } from "./notations.js";

/** For each package, the versions that the host offers. */
type SharedModules = Record<string, Record<string, { loaded?: unknown; get: () => Promise<() => unknown> }>>;

interface JupyterEditor {
  readonly IEditorExtensionRegistry: unknown;
  readonly EditorExtensionRegistry: { createImmutableExtension: (extension: State.Extension) => unknown };
}

interface EditorOptions {
  readonly model: { readonly sharedModel: { getSource: () => string } };
}

interface Registry {
  addExtension: (extension: { name: string; factory: (options: EditorOptions) => unknown }) => void;
}

const inTheme = (token: string): string => `color: var(--jp-mirror-editor-${token}-color)`;
const STYLES: Record<Colour, string> = {
  magic: `${inTheme("meta")}; font-weight: bold`,
  option: inTheme("property"),
  comment: `${inTheme("comment")}; font-style: italic`,
  keyword: `${inTheme("keyword")}; font-weight: bold`,
  string: inTheme("string"),
  number: inTheme("number"),
  operator: `${inTheme("operator")}; font-weight: bold`,
  constant: inTheme("builtin"),
  name: `${inTheme("def")}; font-style: italic`,
};

/** Gives the extension for an editor that starts with some text. */
function highlighting(
  { Compartment, EditorState, Prec }: typeof State,
  { Decoration, EditorView }: typeof View,
  { StreamLanguage }: typeof Language,
): (text: string) => State.Extension {
  const mark = ({ start, end, colour }: Coloured): State.Range<View.Decoration> =>
    Decoration.mark({ class: `pb-${colour}`, attributes: { style: STYLES[colour] } }).range(start, end);
  const on = [
    // A language with no tokens takes the place of TypeScript, whose colours and indentation would be wrong here.
    Prec.highest(
      StreamLanguage.define({
        token: (stream) => (stream.skipToEnd(), null),
        languageData: { commentTokens: { line: "//" } },
      }),
    ),
    EditorView.decorations.compute(["doc"], ({ doc }) => Decoration.set(coloursOf(doc.toString()).map(mark))),
  ];
  const [slot, off] = [new Compartment(), []];
  const suiting = (text: string): State.Extension => (hasOwnNotation(text) ? on : off);
  const switching = EditorState.transactionExtender.of(({ newDoc, startState }) => {
    const wanted = suiting(newDoc.sliceString(0, 500));
    return wanted === slot.get(startState) ? null : { effects: slot.reconfigure(wanted) };
  });
  return (text) => [slot.of(suiting(text)), switching];
}

let shared: SharedModules = {};

async function fromHost(name: string): Promise<unknown> {
  const offers = Object.values(shared[name] ?? {});
  const offer = offers.find(({ loaded }) => Boolean(loaded)) ?? offers[0];
  if (offer === undefined) throw new Error(`Parsebook's highlighting needs ${name}, which this Jupyter does not share`);
  return (await offer.get())();
}

async function plugin(): Promise<object> {
  const [editor, state, view, language] = (await Promise.all(
    ["@jupyterlab/codemirror", "@codemirror/state", "@codemirror/view", "@codemirror/language"].map(fromHost),
  )) as [JupyterEditor, typeof State, typeof View, typeof Language];
  const extensionFor = highlighting(state, view, language);
  return {
    id: "parsebook:highlighting",
    description: "Highlights the notations of Parsebook's magics.",
    autoStart: true,
    requires: [editor.IEditorExtensionRegistry],
    activate: (_: unknown, registry: Registry) =>
      registry.addExtension({
        name: "parsebook-highlighting",
        factory: ({ model }) =>
          editor.EditorExtensionRegistry.createImmutableExtension(extensionFor(model.sharedModel.getSource())),
      }),
  };
}

((window as { _JUPYTERLAB?: Record<string, object> })._JUPYTERLAB ??= {}).parsebook = {
  init: (modules: SharedModules) => void (shared = modules),
  async get() {
    const exported = { __esModule: true, default: await plugin() };
    return () => exported;
  },
};
