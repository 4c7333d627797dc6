/** Turns WebAssembly text into a module with WABT, which is loaded only when a cell needs it. */
import { setFlagsFromString } from "node:v8";
import type wabt from "wabt";
import type { Unit } from "../../../lib/compiler/code/tac.js";
import type { Run, RunOptions } from "../../../lib/compiler/run/machine.js";
import { runWasm } from "../../../lib/compiler/targets/wasm-host.js";
import { type WatModule, watOf } from "../../../lib/compiler/targets/wat.js";
import { known } from "../../../lib/text/collections.js";

let toolkit: Awaited<ReturnType<typeof wabt>> | undefined;

export async function loadAssembler(): Promise<void> {
  toolkit ??= await (await import("wabt")).default();
}

export const watText = ({ lines }: WatModule): string => lines.map(({ text }) => text).join("\n");

export function assemble(module: WatModule): Uint8Array {
  const parsed = known(toolkit).parseWat("program.wat", watText(module));
  try {
    return parsed.toBinary({ write_debug_names: true }).buffer;
  } finally {
    parsed.destroy();
  }
}

/** V8 never moves a running function from its quick compiler to its good one, and a main program runs only once. */
export function runOnWasm(unit: Unit, options: RunOptions = {}, module = watOf(unit), binary = assemble(module)): Run {
  setFlagsFromString("--no-liftoff");
  try {
    return runWasm(unit, binary, module.sites, options);
  } finally {
    setFlagsFromString("--liftoff");
  }
}
