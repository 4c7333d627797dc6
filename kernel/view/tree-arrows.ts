/** The arrows between the attributes of a tree. They run in lanes beside the stacks of boxes, and so cross no box. */
import { known } from "../../lib/text/collections.js";
import type { TreeArrow, TreeAttribute } from "./document.js";
import type { Point } from "./graph-layout.js";

/** Where an attribute's box is. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly half: number;
  /** The height of its node. */
  readonly level: number;
  /** How many boxes of its stack are on either side of it. */
  readonly above: number;
  readonly below: number;
}

const COLOUR = "#b4531a";
const [FIRST_LANE, LANE, BEND] = [11, 6, 5];

export const roomForArrows = (rows: number): number => FIRST_LANE + LANE * (rows - 1);

/** The way up from a box, and the way down. The box that has farthest to go takes the outermost lane. */
const laneUp = (spot: Spot, side: number): number => spot.x + side * (spot.half + FIRST_LANE + LANE * spot.above);
const laneDown = (spot: Spot, side: number): number => spot.x + side * (spot.half + FIRST_LANE + 3 + LANE * spot.below);
const gapOver = (spot: Spot): number => spot.level - 17 - 3 * Math.min(3, spot.above);

/** The corners from the upper box to the lower one. That is met on its left if it is inherited, and else on its right. */
function route(upper: Spot, lower: Spot, isInherited: boolean, isHidden: boolean): Point[] {
  const edge = ({ x, y, half }: Spot, side: number): Point => [x + side * half, y];
  if (upper.level === lower.level && upper.x === lower.x) {
    const lane = laneUp({ ...lower, above: lower.above - upper.above - 1 }, 1);
    return [edge(upper, 1), [lane, upper.y], [lane, lower.y], edge(lower, 1)];
  }
  const isBeside = upper.level === lower.level;
  const side = isBeside ? Math.sign(upper.x - lower.x) : isInherited ? -1 : 1;
  const wanted = laneUp(lower, side);
  const facing = isBeside ? -side : Math.sign(wanted - upper.x) || side;
  const own = (isBeside ? laneUp : laneDown)(upper, facing);
  const isClear = isBeside ? !isHidden : facing === side || Math.abs(wanted - upper.x) > upper.half + FIRST_LANE - 2;
  // Where both boxes are met on one side, the outer lane serves both. Otherwise it keeps off the upper box's way up.
  const isCrowded = Math.abs(wanted - laneUp({ ...upper, above: upper.above + upper.below }, facing)) < 4;
  const lane = facing === side ? side * Math.max(side * wanted, side * own) : isCrowded ? wanted - 8 * facing : wanted;
  const middle: Point[] = isClear
    ? [[lane, upper.y]]
    : [
        [own, upper.y],
        [own, gapOver(lower)],
        [lane, gapOver(lower)],
      ];
  return [edge(upper, facing), ...middle, [lane, lower.y], edge(lower, side)];
}

function rounded(corners: readonly Point[]): string {
  const towards = ([x, y]: Point, [toX, toY]: Point): string => {
    const share = Math.min(0.5, BEND / (Math.hypot(toX - x, toY - y) || 1));
    return `${(x + share * (toX - x)).toFixed(1)} ${(y + share * (toY - y)).toFixed(1)}`;
  };
  return corners
    .map((corner, i) => {
      const [before, after] = [corners[i - 1], corners[i + 1]];
      if (before && after) return `L${towards(corner, before)}Q${corner.join(" ")} ${towards(corner, after)}`;
      return `${before ? "L" : "M"}${corner.join(" ")}`;
    })
    .join("");
}

export function drawArrow({ from, to }: TreeArrow, spots: ReadonlyMap<TreeAttribute, Spot>): string {
  const [source, target] = [known(spots.get(from)), known(spots.get(to))];
  const isRising = source.y > target.y;
  // An arrow leaves a box on the side of its middle where it is going, so that it shares no point with one that arrives.
  const shift = source.y === target.y ? 0 : isRising ? -3 : 3;
  const [a, b] = [
    { ...source, y: source.y + shift },
    { ...target, y: target.y - shift },
  ];
  const isHidden = [...spots.values()].some(({ x, level }) => level === a.level && (x - a.x) * (x - b.x) < 0);
  const corners = isRising
    ? route(b, a, from.isInherited === true, isHidden).reverse()
    : route(a, b, to.isInherited === true, isHidden);
  const [x, y] = known(corners.at(-1));
  const width = from.marked === true && to.marked === true ? 2.4 : 1.2;
  return `<path d="${rounded(corners)}" fill="none" stroke="${COLOUR}" stroke-width="${width}"/><path d="M${x} ${y}l${7 * Math.sign(x - b.x)} -3.2v6.4Z" fill="${COLOUR}"/>`;
}
