const ROUNDS = 5;

export const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];

async function seconds(work) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** Times ours and the peer's in turns, after one round to warm up, and prints the medians and their ratio. */
export async function compare(title, ours, peer, rounds = ROUNDS) {
  const times = [];
  for (let round = 0; round <= rounds; round++) times.push([await seconds(ours), await seconds(peer)]);
  report(
    title,
    [0, 1].map((side) => median(times.slice(1).map((pair) => pair[side]))),
    "s",
  );
}

export function report(title, [mine, theirs], unit) {
  const figure = (value) => `${value.toPrecision(3)} ${unit}`;
  process.stdout.write(`${title}: ${figure(mine)} against ${figure(theirs)}, ratio ${(mine / theirs).toFixed(2)}\n`);
}
