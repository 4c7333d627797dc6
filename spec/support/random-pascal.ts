/**
 * Random programs, full of what an optimiser can get wrong: aliases, pointers, calls, non-local variables and jumps.
 * A tame one keeps its numbers small and its functions pure, so it means the same under any order of evaluation.
 */
export function randomProgram(seed, isTame) {
  let state = seed;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * n);
  const pick = (choices) => choices[below(choices.length)];
  const oneOf = (...makers) => pick(makers)();
  let labels = 0;

  const routine = (names, callees, counters) => {
    const own = [];
    const variable = (depth) =>
      below(4) > 0
        ? pick(names)
        : oneOf(
            () => `v[${index(depth - 1)}]`,
            () => `${pick(["p", "q"])}^`,
            () => "r.f",
          );
    const index = (depth) =>
      depth < 0 || below(2) ? `${below(4)}` : `(${number(depth)}) mod ${isTame || below(30) ? 4 : 5}`;
    const number = (depth) =>
      depth <= 0
        ? oneOf(
            () => pick(names),
            () => variable(0),
            () => `${pick([0, 1, 2, 3, 7])}`,
          )
        : oneOf(
            () => `(${number(depth - 1)} ${pick(["+", "-"])} ${number(depth - 1)})`,
            () => `(${number(depth - 1)} * ${number(0)} mod ${isTame ? 97 : 1000003})`,
            () => `(${number(depth - 1)} div ${isTame || below(10) ? pick(["1", "2", "(-3)"]) : pick(names)})`,
            () => `(${names[0]} + ${names[1]})`,
            () => `${pick(["abs", "-abs", "succ"])}(${number(depth - 1)})`.replace(/^-.*/, "($&)"),
            () => `ord(${condition(depth - 1)})`,
            () => (callees.length > 0 ? `f(${number(depth - 1)})` : variable(depth)),
            () => `trunc(x + ${number(0)})`,
            () => variable(depth),
          );
    const condition = (depth) =>
      depth <= 0 || below(2)
        ? oneOf(
            () => `(${number(depth)} ${pick(["<", "<=", "=", "<>", ">", ">="])} ${number(depth)})`,
            () => `odd(${number(0)})`,
            () => "flag",
            () => `(abs(${number(0)}) mod 9 in [1, 3..5])`,
          )
        : oneOf(
            () => `(${condition(depth - 1)} ${pick(["and", "or"])} ${condition(depth - 1)})`,
            () => `(not ${condition(depth - 1)})`,
          );
    const some = (depth) => Array.from({ length: 1 + below(3) }, () => statement(depth)).join(";\n");
    const assignment = () => `${variable(1)} := ${below(3) ? `${number(2)}${isTame ? " mod 101" : ""}` : number(0)}`;
    const statement = (depth) =>
      depth <= 0 || below(2)
        ? oneOf(
            assignment,
            assignment,
            assignment,
            () => `write(${number(1)}:8)`,
            () => `flag := ${condition(1)}`,
            () => `x := ${number(0)} / 4 + trunc(x) mod 8 * ${pick(["1", "0.5", "2"])}`,
            () => pick(["q := p", "q := other"]),
            () =>
              callees.length > 0
                ? pick(callees)
                    .replace(/#/g, () => variable(-1))
                    .replace("?", pick(names))
                : assignment(),
          )
        : oneOf(
            () => `if ${condition(2)} then begin ${some(depth - 1)} end`,
            () => `if ${condition(1)} then begin ${some(depth - 1)} end else begin ${some(depth - 1)} end`,
            () =>
              `for ${counters}${depth} := ${pick(["1 to 3", "2 downto 0", `1 to abs(${number(0)}) mod 3`])} do begin ${some(depth - 1)} end`,
            () =>
              `begin ${counters}${depth} := 0; ${pick([
                "while # < 2 do begin @; # := # + 1 end",
                "repeat @; # := # + 1 until # > 1",
              ])
                .replaceAll("#", counters + depth)
                .replace("@", () => some(depth - 1))} end`,
            () =>
              `case ${number(1)} mod 6 of 0, 4: begin ${some(depth - 1)} end; 1..2: begin ${some(depth - 1)} end; 5: else ${statement(0)} end`,
            // Free Pascal loses a label in code that it finds to be dead.
            (label = isTame && depth < 2 ? 0 : own[own.push(++labels) - 1]) =>
              label === 0
                ? assignment()
                : `begin if ${condition(0)} then goto ${label}; ${some(depth - 1)}; ${label}: ${statement(0)} end`,
          );
    const body = [some(2), some(2), some(2)].join(";\n");
    return [`${own.length > 0 ? `label ${own.join(", ")};` : ""} var ${counters}1, ${counters}2: integer;`, body];
  };

  const inner = routine(["s", "l", "a", "u", "w", "n"], [], "i");
  const outer = routine(["u", "w", "l", "m", "a", "n"], ["inner(#)"], "j");
  const main = routine(["c", "d", "a", "b", "e"], ["outer(#, #, ?)"], "k");
  return `program random(output);
${main[0]}
var a, b, c, d, e: integer; v: array [0..3] of integer; p, q, other: ^integer; r: record g: char; f: integer end; x: real; flag: boolean;
function f(n: integer): integer; begin ${isTame ? "" : "a := a + 1; p^ := n; "}f := (n + b) mod 50 end;
procedure outer(var u, w: integer; n: integer);
${outer[0]} var l, m: integer;
procedure inner(var s: integer); ${inner[0]} begin ${inner[1]} end;
begin l := 1; m := 2; ${outer[1]}; write(l:8, m:8) end;
begin
a := 1; b := 2; c := 3; d := 4; e := ${isTame ? 5 : 40000}; v[0] := 0; v[1] := 5; v[2] := 6; v[3] := 7; new(p); new(other); q := p; p^ := 8; other^ := 9; r.f := 1; x := 0.5; flag := true;
${main[1]}; outer(a, ${pick(["a", "b", "p^"])}, c);
writeln(a, b, c, d, e, v[0], v[1], v[2], v[3], p^, other^, r.f, x:14:3, flag)
end.
`;
}
