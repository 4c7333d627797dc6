/** Text as a Pascal program sees it: bytes of UTF-8, and real numbers as Free Pascal writes them. */

/** A string with one character for each byte. */
export function bytesOf(text: string): string {
  return encodeURIComponent(text.replace(/\p{Cs}/gu, "\ufffd")).replace(/%(..)/g, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

export function textOf(bytes: string): string {
  return /[\x80-\xff]/.test(bytes)
    ? new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)))
    : bytes;
}

/** The first `kept` of 17 digits, as a whole number. A 4 followed by nines to the end is taken for a 5. */
function rounded(digits: string, kept: number): string {
  if (kept >= digits.length) return digits.padEnd(kept, "0");
  const isUp = kept >= 0 && (digits.charAt(kept) >= "5" || /^49+[89]\d$/.test(digits.slice(kept)));
  return `${BigInt(digits.slice(0, Math.max(0, kept))) + BigInt(isUp)}`;
}

/** With no decimals, the number has an exponent, and as many digits as the width allows. */
export function formatReal(x: number, width: number, decimals?: number): string {
  const [mantissa = "", power = "0"] = Math.abs(x).toExponential(16).split("e");
  const [digits, exponent, sign] = [mantissa.replace(".", ""), Number(power), x < 0 || Object.is(x, -0) ? "-" : ""];
  if (decimals !== undefined && decimals >= 0 && exponent < 250) {
    const places = Math.min(decimals, 216);
    const all = rounded(digits, exponent + 1 + places)
      .replace(/^0+/, "")
      .padStart(places + 1, "0");
    return (sign + (places === 0 ? all : `${all.slice(0, -places)}.${all.slice(-places)}`)).padStart(width);
  }
  const count = Math.max(2, Math.min(17, width - 7));
  const kept = rounded(digits, count).padEnd(count, "0");
  const shifted = exponent + kept.length - count;
  return `${sign || " "}${kept.charAt(0)}.${kept.slice(1, count)}e${shifted < 0 ? "-" : "+"}${`${Math.abs(shifted)}`.padStart(3, "0")}`.padStart(
    width,
  );
}
