/** Gives a parser the tokens of a lexer. */
import type { Grammar } from "../../grammar/grammar.js";
import type { Input, Token } from "../../grammar/tokenise.js";
import { known } from "../../text/collections.js";
import { ReadError } from "../../text/diagnostic.js";
import { Source } from "../../text/source.js";
import { Fields, type Value } from "../../translate/actions/values.js";
import type { Lexer } from "./lexer.js";
import { scan } from "./scanner.js";

/**
 * A token stands for the terminal that is spelt like its kind, in either case, or else like its text. Characters that
 * no rule matches become a token with no terminal, so that the parser stops there; white space is dropped.
 */
export function lexInput(grammar: Grammar, lexer: Lexer, { typed, origin }: Source): Input {
  const source = new Source(typed, origin).verbatim();
  const input = source.text;
  const { lexemes, error } = scan(lexer, input, "skip");
  if (error) throw new ReadError([error]);
  const spelt = grammar.terminals.flatMap((terminal) => [
    [grammar.spelling(terminal), terminal] as const,
    [terminal, terminal] as const,
  ]);
  const [exact, loose] = [new Map(spelt), new Map(spelt.map(([text, terminal]) => [text.toLowerCase(), terminal]))];
  const offsets = [0];
  for (const character of input) offsets.push(known(offsets.at(-1)) + character.length);
  const tokens = lexemes.flatMap(({ rule, kind, text, value, start }): Token[] => {
    if (rule ? kind === undefined : text.trim() === "") return [];
    const terminal =
      kind === undefined ? undefined : (exact.get(kind) ?? loose.get(kind.toLowerCase()) ?? exact.get(text));
    const members = value instanceof Fields ? [...value.fields] : [];
    const attributes = new Map<string, Value>([
      ["text", text],
      ["value", members.length === 1 ? known(members[0])[1] : (value ?? text)],
      ...members,
    ]);
    const offset = offsets[start] ?? input.length;
    return [{ terminal, text, attributes, start: offset, end: offset + text.length }];
  });
  return { source, tokens };
}
