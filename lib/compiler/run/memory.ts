/** Reading and writing memory, and the part of the calling sequence that the simulated machines share. */
import { ACCESS_LINK, CONTROL_LINK, HEADER_SIZE, RETURN_ADDRESS, type Routine } from "../check/program.js";
import { type Storage, storageOfPlace } from "../code/tac.js";
import type { Runtime } from "./runtime.js";

export function storeAt(view: DataView, storage: Storage, address: number, value: number): void {
  if (storage === "real") view.setFloat64(address, value, true);
  else if (storage === "byte") view.setUint8(address, value);
  else view.setInt32(address, value, true);
}

export function loadFrom(view: DataView, storage: Storage, address: number): number {
  return storage === "real"
    ? view.getFloat64(address, true)
    : storage === "byte"
      ? view.getUint8(address)
      : view.getInt32(address, true);
}

export interface FrameHeader {
  readonly frame: number;
  /** The variables below this offset start at zero. */
  readonly cleared: number;
  readonly control: number;
  readonly site: number;
  readonly link: number;
}

export function fillFrame(
  { view, bytes }: Runtime,
  callee: Routine,
  { frame, cleared, control, site, link }: FrameHeader,
  given: ArrayLike<number>,
): void {
  if (cleared > 64) bytes.fill(0, frame + HEADER_SIZE, frame + cleared);
  else for (let offset = HEADER_SIZE; offset < cleared; offset += 4) view.setInt32(frame + offset, 0);
  view.setInt32(frame + CONTROL_LINK, control, true);
  view.setInt32(frame + RETURN_ADDRESS, site, true);
  view.setInt32(frame + ACCESS_LINK, link, true);
  let i = 0;
  for (const parameter of callee.incoming)
    storeAt(view, storageOfPlace(parameter), frame + parameter.offset, given[i++] ?? 0);
}
