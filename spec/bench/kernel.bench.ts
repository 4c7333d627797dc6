import { join, resolve } from "node:path";
import { it } from "vitest";
import { describeWith, outputOf, parsebook, scratch, tool } from "../support/tools.js";
import { report } from "./measure.js";

describeWith(["python"], "the kernel, beside ipykernel", () => {
  it("start-up, idle memory and round trips", () => {
    // With extra certificates, which few users have, every Node process takes some 40 ms longer to start.
    const options = { env: { JUPYTER_DATA_DIR: join(scratch(), "data"), NODE_EXTRA_CA_CERTS: undefined } };
    parsebook(["install"], options);
    const { start, idle, trip } = JSON.parse(
      outputOf(tool("python"), [resolve("spec/bench/kernel_peers.py"), resolve("notebooks")], options),
    );
    report("kernel start to first result", start, "s");
    for (const [chapter, sizes] of Object.entries(idle)) report(`idle kernel after chapter ${chapter}`, sizes, "MB");
    report(
      "round trip of an LL or LR cell",
      trip.map((seconds) => 1000 * seconds),
      "ms",
    );
  });
});
