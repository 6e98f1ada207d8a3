import assert from "node:assert/strict";
import { test } from "node:test";
import { createProject } from "../support/project.mjs";
import { bundle } from "./build.mjs";

const PAGE = String.raw`
  import derive, { metric } from "derive.macro";
  import { Histogram } from "derive.macro/runtime";

  @derive("Metric")
  class Disk {
    /** Space left, in C:\ too.
     * A second line, with "quotes". */
    @metric({ type: "gauge" }) freeBytes: bigint = 2n ** 60n;
    constructor(@metric({ label: true }) readonly mount: string) {}
  }

  @derive("Metric")
  @metric({ prefix: "mail" })
  class Queue {
    /** Messages handed over. */
    @metric({ type: "counter", by: "result" }) sentTotal = new Map([["ok", 7], ['a "b"\n\\ é', 1e21]]);
    /** Time in the queue. */
    @metric({ type: "histogram" }) waitSeconds = new Histogram([1e-7, 1]);
    /** Sizes by kind. */
    @metric({ type: "histogram", by: "kind", buckets: [10] }) sizeBytes: Record<string, number[]> = { text: [1, 20], none: [] };
    /** Odd values. */
    @metric({ type: "gauge", by: "case" }) level = new Map<string, number | boolean | Date>(
      Object.entries({ nan: NaN, high: Infinity, low: -Infinity, flag: true, date: new Date(1500) }),
    );
    disks: Disk[] = [new Disk("/"), new Disk("C:\\")];
    constructor(@metric({ label: true }) readonly queue: string) {
      this.waitSeconds.observe(0.25);
    }
  }

  process.stdout.write(Queue.toPrometheus([new Queue("bulk"), new Queue("{a=b},")]));
`;

test("promtool finds no fault in a page", async () => {
  const project = createProject({ "page.ts": PAGE, "wrong.txt": 'up{a="\n' });
  await bundle(project, ["page.ts"], "node");
  project.write({ "page.txt": await project.run("node dist/page.js") });
  assert.match(project.read("page.txt"), /^mail_wait_seconds_bucket\{queue="bulk",le="1"\} 1$/m);
  const check = (file) => project.attempt(`promtool check metrics < ${file}`);
  const { status, output } = await check("page.txt");
  assert.deepEqual({ status, output }, { status: 0, output: "" });
  assert.notEqual((await check("wrong.txt")).status, 0);
});
