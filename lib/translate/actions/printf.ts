/** C's `printf`. Reals are rounded from their exact value, and ties go to the even digit, as in glibc. */
import { checkSize } from "../../text/budget.js";
import { ActionError } from "./syntax.js";
import { characterOf, integerOf, numberOf, Pointer, showValue, type Value } from "./values.js";

/** |x| · 10^scale, rounded to a whole number. */
function scaled(x: number, scale: number): bigint {
  let [mantissa, shift] = [Math.abs(x), 0n];
  for (; !Number.isInteger(mantissa); shift++) mantissa *= 2;
  const top = BigInt(mantissa) * 10n ** BigInt(Math.max(0, scale));
  const bottom = 2n ** shift * 10n ** BigInt(Math.max(0, -scale));
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  return twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n) ? whole + 1n : whole;
}

function withPoint(digits: bigint, decimals: number): string {
  const text = `${digits}`.padStart(decimals + 1, "0");
  return decimals === 0 ? text : `${text.slice(0, -decimals)}.${text.slice(-decimals)}`;
}

function formatReal(x: number, style: string, precision: number, keepsZeros: boolean): string {
  if (!Number.isFinite(x)) return Number.isNaN(x) ? "nan" : "inf";
  if (style === "f") return withPoint(scaled(x, precision), precision);
  const decimals = style === "e" ? precision : Math.max(0, precision - 1);
  let exponent = Number(x.toExponential(20).split("e")[1]);
  if (`${scaled(x, decimals - exponent)}`.length > decimals + 1) exponent++;
  const isFixed = style === "g" && exponent >= -4 && exponent <= decimals;
  const digits = withPoint(scaled(x, decimals - exponent), isFixed ? decimals - exponent : decimals);
  const suffix = isFixed ? "" : `e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
  return (style === "g" && !keepsZeros && digits.includes(".") ? digits.replace(/\.?0*$/, "") : digits) + suffix;
}

export const stringOf = (value: Value): string => (value instanceof Pointer ? value.text : showValue(value));

export function printf(format: string, values: readonly Value[]): string {
  const pending = values.toReversed();
  const next = (): Value => {
    const value = pending.pop();
    if (value === undefined) throw new ActionError("the format has more conversions than there are values");
    return value;
  };
  const pattern = /%([-+ 0#]*)(\d+|\*)?(?:\.(\d*|\*))?([hlLz]*)([diuxXofFeEgGcs%])/g;
  return format.replace(
    pattern,
    (_, flags: string, wide: string | undefined, precise: string | undefined, size: string, letter: string) => {
      if (letter === "%") return "%";
      const [width = 0, precision] = [wide, precise].map((text) =>
        text === undefined ? text : Number(text === "*" ? integerOf(next()) : text),
      );
      checkSize(Math.abs(width) + 1000 * (precision ?? 0), "the output");
      const [value, style] = [next(), letter.toLowerCase()];
      let sign = "";
      let body: string;
      if (style === "s") body = [...stringOf(value)].slice(0, precision).join("");
      else if (style === "c") body = typeof value === "string" ? value : characterOf(integerOf(value));
      else {
        const number = "feg".includes(style)
          ? Number(numberOf(value))
          : BigInt["di".includes(style) ? "asIntN" : "asUintN"](/[lz]/.test(size) ? 64 : 32, integerOf(value));
        sign =
          number < 0 || Object.is(number, -0)
            ? "-"
            : "uxo".includes(style)
              ? ""
              : flags.includes("+")
                ? "+"
                : flags.includes(" ")
                  ? " "
                  : "";
        if (typeof number === "number") body = formatReal(number, style, precision ?? 6, flags.includes("#"));
        else
          body = (number < 0n ? -number : number)
            .toString(style === "x" ? 16 : style === "o" ? 8 : 10)
            .padStart(precision ?? 0, "0");
        if (flags.includes("#") && number !== 0n) sign += style === "x" ? `0${letter}` : style === "o" ? "0" : "";
        if (letter !== style) body = body.toUpperCase();
        if (flags.includes("0") && !flags.includes("-") && (typeof number === "number" || precision === undefined))
          body = body.padStart(width - sign.length, "0");
      }
      return flags.includes("-") || width < 0 ? (sign + body).padEnd(Math.abs(width)) : (sign + body).padStart(width);
    },
  );
}
