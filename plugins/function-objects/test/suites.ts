// Conformance suites for the families that this plugin declares.
import { Interpolation } from "@spume/function-objects";
import { assertClose, defineSuite, TestCase } from "@spume/testing";

export default [
  defineSuite(Interpolation, {
    checks: {
      "at the centres of regular cells it gives a linear field's values"(trial) {
        const box = trial.adopt(new TestCase());
        const { runtime, mesh } = box;
        const field = box.field("f", ([x, y, z]) => [x + 2 * y, 1 - z, 3]);
        const cells = Int32Array.of(5, 6, 17);
        const values = trial
          .select(trial.example(), { runtime, mesh })
          .sample(field, cells, mesh.centres.gather(cells).data);
        assertClose(values, field.gather(cells), "The sample");
      },
    },
  }),
];
