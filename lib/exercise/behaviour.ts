/** Exercises that are judged by what the answer does with test inputs: translations, lexers and code. */
import { operatorTree } from "../compiler/check/operator-tree.js";
import { isScalar } from "../compiler/check/types.js";
import { generate } from "../compiler/code/generate.js";
import { layoutOf, storageOfPlace } from "../compiler/code/tac.js";
import { readPascal } from "../compiler/compile.js";
import { Lister } from "../compiler/forms/listing.js";
import { postfixWord, stackCodeOf, stackText } from "../compiler/forms/stack-code.js";
import { optimise } from "../compiler/optimise/optimise.js";
import { Fault } from "../compiler/run/arithmetic.js";
import { loadFrom } from "../compiler/run/memory.js";
import { VirtualMachine } from "../compiler/run/vm.js";
import { accumulatorCode } from "../compiler/targets/accumulator.js";
import { readLexer } from "../regular/lex/read-lexer.js";
import { scan } from "../regular/lex/scanner.js";
import { LimitError } from "../text/budget.js";
import { known } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";
import { Source } from "../text/source.js";
import { plainValue } from "../translate/actions/values.js";
import { readTranslation, type TranslationReading } from "../translate/read-translation.js";
import { obstacleTo, outputOf, translate } from "../translate/translate.js";
import {
  correct,
  counted,
  demanded,
  isEmptyWord,
  type Judgement,
  type Message,
  needsTests,
  plainText,
  type Problem,
  say,
  shownWord,
  type Terms,
  wrong,
} from "./judgement.js";
import { readLike } from "./languages.js";
import { readWrittenCode, runWrittenCode } from "./written-code.js";

const MOST_STEPS = 5_000_000;

/** What happened on one input. Two are equal if their keys are. `text` completes "it …". */
interface Behaviour {
  readonly key: string;
  readonly text: Message;
}

const cut = (text: string): string => shownWord(text.length > 200 ? `${text.slice(0, 200)}…` : text);
const gives = (text: string, key = text): Behaviour => ({
  key: `=${key}`,
  text: text === "" ? say`gives nothing` : say`gives ${cut(text)}`,
});
const stops = (why: string): Behaviour => ({ key: "stops", text: say`stops with an error: ${[why]}` });
/** In a test, `\n` is a line end. */
const inputText = ({ text }: Source): string => (isEmptyWord(text.trim()) ? "" : text.replaceAll("\\n", "\n"));

/** The reference is run at once, so that the lecturer hears of a test that it cannot run. The shortest input is tried first. */
function tester(
  terms: Terms,
  reference: (test: Source) => Behaviour,
): (answer: (test: Source) => Behaviour) => Judgement | undefined {
  const cases = terms.tests
    .toSorted((a, b) => inputText(a).length - inputText(b).length)
    .map((test) => [test, reference(test)] as const);
  for (const [test, { key, text }] of cases)
    if (key === "stops")
      throw ReadError.of(
        `on this input the reference ${plainText(text)}`,
        undefined,
        test.locate({ start: 0, end: test.text.length }),
      );
  return (answer) => {
    for (const [test, right] of cases) {
      const [own, input] = [answer(test), test.text.trim()];
      if (own.key !== right.key)
        return {
          ...wrong(
            say`${input === "ε" ? say`With no input` : say`On ${input}`}, yours ${own.text}.`,
            inputText(test).trim(),
          ),
          details: [say`A right answer ${right.text}.`],
        };
    }
    return undefined;
  };
}

const passed = ({ tests }: Terms): Judgement =>
  correct(
    say`It is right on ${tests.length === 1 ? ["the test"] : tests.length === 2 ? ["both tests"] : say`all ${tests.length} tests`}.`,
  );

/** Spaces in the output do not count. If the reference writes nothing, the attributes of its root do. */
export function translationProblem(terms: Terms): Problem {
  needsTests(terms, "test inputs");
  const read = (source: Source, symbols = terms.symbols): TranslationReading => {
    const reading = readTranslation(source, { symbols });
    if (reading.program)
      throw ReadError.of(
        "a yacc file cannot be checked",
        "Write the rules with arrows, and attributes such as E.val.",
        source.locate({ start: 0, end: 1 }),
      );
    return reading;
  };
  const reference = read(terms.reference);
  const products = terms.tests.flatMap((test) => translate(reference.attribution, test).products);
  const names = products.some((product) => outputOf(product) !== "")
    ? undefined
    : [...new Set(products.flatMap(({ attributes }) => [...attributes.keys()]))];
  const behaviourOf =
    ({ attribution }: TranslationReading) =>
    (test: Source): Behaviour => {
      try {
        const run = obstacleTo("tree", attribution) ? undefined : translate(attribution, test, { most: 2 });
        if (!run || run.products[0]?.cycle) return stops("its attributes cannot be evaluated");
        const results = run.products.map(
          (product) =>
            names
              ?.map(
                (name) =>
                  `${name} = ${product.attributes.has(name) ? JSON.stringify(plainValue(known(product.attributes.get(name)))) : "nothing"}`,
              )
              .join(", ") ?? outputOf(product).trim(),
        );
        return run.accepted
          ? gives(
              [...new Set(results)].join(" or "),
              [...new Set(results.map((text) => text.replace(/\s/g, "")))].sort().join("\n"),
            )
          : { key: "rejects", text: say`rejects it` };
      } catch (error) {
        if (error instanceof ReadError && !(error instanceof LimitError))
          return stops(error.diagnostics[0]?.message ?? "");
        throw error;
      }
    };
  const test = tester(terms, behaviourOf(reference));
  const demands = demanded<TranslationReading>(terms, {
    "s-attributed": [
      "S-attributed",
      ({ attribution }) => attribution.attributeClass !== "S" && say`It has an inherited attribute.`,
    ],
    "l-attributed": [
      "L-attributed",
      ({ attribution }) =>
        attribution.attributeClass === "general" && say`An attribute depends on something to its right.`,
    ],
    ll1: [
      "fit for an LL(1) translator",
      ({ attribution }) => obstacleTo("ll", attribution) && say`${"%%translate --method ll"} says why it is not.`,
    ],
    lalr1: [
      "fit for an LALR(1) translator",
      ({ attribution }) => obstacleTo("lr", attribution) && say`${"%%translate --method lr"} says why it is not.`,
    ],
  });
  return {
    instructions: say`Answer as for ${"%%translate"}.${names ? say` The root must have ${names.join(", ")}.` : []}${demands.text}`,
    template: "",
    solution: () => terms.reference.text,
    judge(answer: Source): Judgement {
      const reading = readLike(reference.grammar, (symbols) => read(answer, symbols), terms.symbols);
      return test(behaviourOf(reading)) ?? demands.faultOf(reading) ?? passed(terms);
    },
  };
}

export function lexProblem(terms: Terms): Problem {
  needsTests(terms, "test inputs");
  demanded(terms, {});
  const behaviourOf = (source: Source): ((test: Source) => Behaviour) => {
    const { lexer } = readLexer(source);
    return (test) => {
      const { tokens, interpreter, error } = scan(lexer, inputText(test), "token");
      return error
        ? stops(error.message)
        : gives([...tokens.map(({ kind = "", text }) => `${kind}(${text})`), interpreter.output].join(" ").trim());
    };
  };
  const test = tester(terms, behaviourOf(terms.reference));
  return {
    instructions: say`Answer with a lex specification.`,
    template: "%%",
    solution: () => terms.reference.text,
    judge: (answer) => test(behaviourOf(answer)) ?? passed(terms),
  };
}

/** Spaces only part the words of a line, so field widths do not count. */
function programProblem(terms: Terms): Problem {
  const own = { ...terms, tests: terms.tests.length > 0 ? terms.tests : [new Source("ε")] };
  const behaviourOf = (source: Source): ((test: Source) => Behaviour) => {
    const unit = generate(readPascal(source).program);
    return (test) => {
      const { stdout, fault } = new VirtualMachine(unit, { input: inputText(test), mostSteps: MOST_STEPS }).run();
      return fault
        ? stops(`${fault.message}, at line ${source.lineAt(fault.stack[0]?.at ?? 0)}`)
        : gives(
            stdout
              .replace(/[ \t]+/g, " ")
              .replace(/ ?\n ?/g, "\n")
              .trim(),
          );
    };
  };
  const test = tester(own, behaviourOf(terms.reference));
  return {
    instructions: say`Answer with a Pascal program.`,
    template: "begin\nend.",
    solution: () => terms.reference.text,
    judge: (answer) => test(behaviourOf(answer)) ?? passed(own),
  };
}

const FORM_NAMES = {
  tac: "three-address code",
  postfix: "postfix, with spaces between the symbols",
  stack: "stack code",
  acc: "code for the accumulator machine",
} as const;

/** The reference is a fragment of Pascal, and each test gives its variables values, as in `a=1, b=2`. */
export function codeProblem(terms: Terms): Problem {
  const { form = "pascal", count: most } = terms;
  demanded(terms, {});
  if (form === "pascal") return programProblem(terms);
  needsTests(terms, "values for its variables, as in a=1, b=2");
  const { program } = readPascal(terms.reference);
  const { variables, body } = known(program.routines[0]);
  const valuesOf = ({ text }: Source): Map<string, number> =>
    new Map([
      ...variables.map(({ name }) => [name.toLowerCase(), 0] as const),
      ...Array.from(
        text.matchAll(/(\w+)\s*=\s*(-?[\d.]+)/g),
        ([, name = "", value]) => [name.toLowerCase(), Number(value)] as const,
      ),
    ]);
  const told = (
    test: Source,
    value: number | undefined,
    valueOf: (variable: (typeof variables)[number]) => number | undefined,
  ): Behaviour => {
    const round = (x = NaN): number => Number(x.toPrecision(12));
    const changed = variables.filter(
      (own) => isScalar(own.type) && valueOf(own) !== valuesOf(test).get(own.name.toLowerCase()),
    );
    return gives(
      [
        ...(body?.kind === "evaluate" && value !== undefined ? [`${round(value)}`] : []),
        ...changed.map((own) => `${own.name} = ${round(valueOf(own))}`),
      ].join(", "),
    );
  };
  const test = tester(terms, (input) => {
    const unit = generate(program, { values: valuesOf(input) });
    const { runtime, fault } = new VirtualMachine(unit, { mostSteps: MOST_STEPS }).run();
    const valueOf = (own: (typeof variables)[number]): number =>
      loadFrom(runtime.view, storageOfPlace(own), layoutOf(unit).base + own.offset);
    return fault ? stops(fault.message) : told(input, unit.result && valueOf(unit.result), valueOf);
  });
  return {
    given: terms.reference.text.trim(),
    instructions: say`Answer with ${[FORM_NAMES[form]]}${most === undefined ? [] : say`, in ${counted(most, "instruction")} at most`}.`,
    template: "",
    solution(): string {
      const written = generate(program, {
        asInBooks: true,
        checks: false,
        coerces: false,
        booleans: body?.kind === "evaluate" ? "numbers" : "jumps",
      });
      const [unit, code] = [
        most === undefined ? written : optimise(written),
        stackCodeOf(operatorTree(program, known(body)), form === "postfix"),
      ];
      if (form === "postfix") return code.map(postfixWord).join(" ");
      return (
        form === "stack"
          ? code.map(stackText)
          : form === "acc"
            ? accumulatorCode(unit).map(({ name, cell }) => `${name} ${cell}`)
            : new Lister(unit).lines().map(({ text }) => text)
      ).join("\n");
    },
    judge(answer: Source): Judgement {
      const code = readWrittenCode(answer, form);
      const fault = test((input) => {
        try {
          const memory = valuesOf(input);
          return told(input, runWrittenCode(code, memory), ({ name }) => memory.get(name.toLowerCase()));
        } catch (error) {
          if (error instanceof Fault) return stops(error.message);
          throw error;
        }
      });
      return (
        fault ??
        (code.instructions > (most ?? Infinity)
          ? wrong(say`It does the right thing, but takes ${code.instructions} instructions, and ${most ?? 0} will do.`)
          : passed(terms))
      );
    },
  };
}
