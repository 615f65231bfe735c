import { assertClose, defineSuite } from "@spume/testing";
import { TemplateClass } from "./index.js";

/** What every model of the family must do. Authors of further models import it from "template-package/suite". */
export default defineSuite(TemplateClass, {
  checks: {
    "it sums a uniform field up as its value"(trial) {
      const flowCase = trial.open();
      const model = trial.select(trial.example(), { runtime: flowCase.runtime, mesh: flowCase.mesh });
      assertClose(model.summarise(flowCase.field<"scalar">("level", () => 7).internal), 7);
    },
  },
});
