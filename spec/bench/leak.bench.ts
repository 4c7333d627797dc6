import { expect, it } from "vitest";
import { Session } from "../../dist/kernel/session/session.js";
import { chapters } from "../support/corpus.js";
import { report } from "./measure.js";

const LIVE_MEGABYTES = `import v8 from "node:v8"; import vm from "node:vm";
v8.setFlagsFromString("--expose-gc");
for (const _ of [1, 2]) { vm.runInNewContext("gc")(); await new Promise((done) => setTimeout(done, 100)); }
(v8.getHeapStatistics().used_heap_size + v8.getHeapStatistics().external_memory) / 2 ** 20`;

it("the course, over and over in one session", async () => {
  const session = new Session();
  const run = (code, format) => session.execute({ code, format, directory: process.cwd() }, { output() {} });
  const course = [...chapters().flat(), "const numbers = Array(1000).fill(0); numbers.length"];
  async function liveAfter(cells) {
    for (let done = 0; done < cells; done += course.length)
      for (const code of course) expect((await run(code, "rich")).error).toBeUndefined();
    const { error, result } = await run(LIVE_MEGABYTES, "json");
    expect(error).toBeUndefined();
    return Number(result.value);
  }
  const early = await liveAfter(1000);
  report("live memory after 5,000 more cells", [await liveAfter(5000), early], "MB");
  session.close();
});
