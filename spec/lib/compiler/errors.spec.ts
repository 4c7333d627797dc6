import { expect, it } from "vitest";
import { readPascal } from "../../../lib/compiler/compile.js";
import { pascalParser } from "../../../lib/compiler/front/parse.js";
import { lrTable } from "../../../lib/lr/table.js";

const HEAD = `program t; type r = record f: integer end;
var i, j: integer; x: real; b: boolean; c: char; a: array [1..3] of integer; p: ^r; v: r; s: set of char;
procedure q(n: integer; var m: integer); begin end; function g(n: integer): integer; begin g := n end;
`;

/** A § stands before each place that must be reported. There must be no other error. */
const WRONG = [
  ["begin §k := 1 end.", "k is not declared"],
  ["begin i := §1.5 end.", "must be integer, but this is real"],
  ["begin i := §'a' end.", "must be integer, but this is char"],
  ["begin b := §1 end.", "must be boolean"],
  ["begin i := §i / 2 end.", "use div"],
  ["begin i := §x div 2 end.", "div cannot be applied to real"],
  ["begin if §i then j := 1 end.", "a condition must be boolean"],
  ["begin if i < 1 and j §< 2 then end.", "(a < b) and (c < d)"],
  ["begin b := not §i end.", "not needs a boolean"],
  ["begin §i[1] := 2 end.", "cannot be indexed"],
  ["begin a[§b] := 2 end.", "the index must be 1..3"],
  ["begin a[§4] := 2 end.", "4 is outside the range 1..3"],
  ["begin §a[1, 2] := 2 end.", "too many indices"],
  ["begin v.§h := 2 end.", "r has no field h"],
  ["begin §p.f := 2 end.", "Follow the pointer first"],
  ["begin §i^ := 2 end.", "Only a pointer"],
  ["begin §q(1) end.", "takes 2 arguments"],
  ["begin q(1, §2) end.", "must be a variable"],
  ["begin q(§x, i) end.", "the argument for n of q must be integer"],
  ["begin q(1, §x) end.", "must be exactly integer"],
  ["begin i := §q(1, j) end.", "has no value"],
  ["begin §g(1) end.", "its value must be used"],
  ["begin §g := 1 end.", "only inside it"],
  ["begin §maxint := 1 end.", "must be a variable"],
  ["begin for §x := 1 to 2 do end.", "ordinal"],
  ["begin for i := 1 to 2 do §i := 5 end.", "cannot change it"],
  ["begin case i of 1: ; §1: end end.", "occurs twice"],
  ["begin case i of §'a': end end.", "must be integer"],
  ["begin case i of §j: end end.", "must be a constant"],
  ["begin case §x of 1: end end.", "ordinal"],
  ["begin goto §7 end.", "the label 7 is not declared"],
  ["label 7; begin §goto 7 end.", "no statement has the label 7"],
  ["label 7; begin §goto 7; for i := 1 to 2 do begin 7: end end.", "cannot jump into"],
  ["begin with §i do end.", "needs a record"],
  ["begin new(§i) end.", "needs a pointer"],
  ["begin write(§a) end.", "cannot be written"],
  ["begin write(i:2:§1) end.", "only a real number"],
  ["begin read(§b) end.", "cannot be read"],
  ["begin b := §i in s end.", "integer and set of char"],
  ["begin b := §p < p end.", "< cannot be applied"],
  ["begin b := §v = v end.", "= cannot be applied"],
  ["begin i := §99999999999 end.", "larger than maxint"],
  ["begin i := ord(§x) end.", "needs an ordinal"],
  ["begin i := §r end.", "r is a type"],
  ["var §i: char; begin end.", "declared twice"],
  ["var z: §integr; begin z := 1; z := z + 2 end.", "Did you mean integer?"],
  ["var z: §5..1; begin end.", "empty"],
  ["var z: array [§real] of char; begin end.", "ordinal"],
  ["var z: set of §integer; begin end.", "0 to 255"],
  ["var z: ^§nothing; begin z^ := 1 end.", "nothing is not declared"],
  ["var z: §string; begin end.", "packed array"],
  ["var z: array [1..3] of integer; begin z := §a end.", "only look alike"],
  ["const k = §i; begin end.", "must be a constant"],
  ["procedure §h; forward; begin end.", "never gets a body"],
  ["function §h: integer; begin end; begin end.", "never sets its result"],
  ["function h: §r; begin end; begin end.", "cannot return r"],
  ["var z: §file of char; begin end.", "the only files"],
  ["begin i := 1§ j := 2 end.", "; is missing"],
  ["begin i §= 1 end.", "Assignment is written :="],
  ["begin if b then i := 1§; else i := 2 end.", "before else"],
  ["begin if b§ i := 1 end.", "then is missing"],
  ["begin i := (1 + 2§ end.", ") is missing"],
  ["begin i := 1 + §end.", "expected an expression"],
  ["begin §whle b do i := 1 end.", "expected while"],
  ["begin i := 1 end§", ". is missing"],
  ["begin begin i := 1 end§.", "end is missing"],
  ["var §to: integer; begin end.", "reserved word"],
  ["begin write(§'abc) end.", "not closed"],
  ["begin §{ open end.", "never closed"],
  ['begin write(§"abc") end.', "single quotes"],
  ["begin b := i §!= j end.", "<>"],
  [
    "begin i := §k + k * 2; b := k; j := §'x' + 1; q(§m, §n) end.",
    "k is not",
    "char and integer",
    "m is not",
    "n is not",
  ],
  ["begin i §= 1; x := 2; if b§ x := 1; x := 3§ x := 2 end.", ":=", "then is missing", "; is missing"],
];

it.each(WRONG)("%s", (text, ...messages) => {
  let found = [];
  try {
    readPascal(HEAD + text.replaceAll("§", ""));
  } catch ({ diagnostics }) {
    found = diagnostics.map(({ location: { line, column }, message, hint }) => [line, column, `${message} ${hint}`]);
  }
  expect(found).toEqual(
    Array.from(text.matchAll(/§/g), ({ index }, i) => [4, index - i + 1, expect.stringContaining(messages[i])]),
  );
});

it("the grammar of Pascal is LALR(1), once else goes with the nearest if", () => {
  expect(lrTable(pascalParser().grammar).conflicts).toEqual([]);
});
