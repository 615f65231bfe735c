import { useDefaultPlugins } from "@spume/cli";
import { Communicator, GlobalIndex, Logger } from "@spume/core";
import { expect, test } from "vitest";

test("a GlobalIndex numbers items rank by rank, past empty ranks", () => {
  const index = new GlobalIndex([0, 2, 0, 0, 3, 0]);
  expect([index.nRanks, index.totalSize, index.toGlobal(4, 1)]).toEqual([6, 5, 3]);
  expect([...index].map((range) => [...range])).toEqual([[], [0, 1], [], [], [2, 3, 4], []]);
  expect([0, 1, 2, 4].map((item) => Object.values(index.toLocal(item)).join())).toEqual(["1,0", "1,1", "4,0", "4,2"]);
  expect(() => index.toLocal(5)).toThrow("no item 5");
  expect(() => index.toGlobal(2, 0)).toThrow("no item 0");
  expect(() => new GlobalIndex([1, -1])).toThrow("cannot have -1");
});

test("it gathers to a master that has nothing, and scatters back", async () => {
  const program = `import { GlobalIndex } from "${new URL("../dist/index.js", import.meta.url)}";
    export default (_, { communicator }) => {
      const own = Float64Array.from({ length: 2 * communicator.rank }, (_, at) => 10 * communicator.rank + at);
      const index = GlobalIndex.of(communicator.rank, communicator);
      const all = index.gather(own, communicator, 2);
      return communicator.listGatherValues([[...all], [...index.scatter(all, communicator, 2)]]);
    };`;
  useDefaultPlugins();
  const module = `data:text/javascript,${encodeURIComponent(program)}`;
  expect(await Communicator.table("word")("threads").launch({ module, size: 3, log: new Logger() })).toEqual([
    [[10, 11, 20, 21, 22, 23], []],
    [[], [10, 11]],
    [[], [20, 21, 22, 23]],
  ]);
});
