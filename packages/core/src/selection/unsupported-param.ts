import { custom, type Param } from "./param.js";

/** A keyword that OpenFOAM heeds and this model does not, so that giving it is an error. `fix` says what to do instead. */
export function unsupported(fix: string): Param<undefined> {
  return custom<undefined, undefined, true>(
    {
      kind: "unsupported",
      read: (tokens) =>
        tokens.fail("unsupported", `"${tokens.keyword}" is not supported.`, { fix, place: tokens.place }),
      write: () => undefined,
    },
    { optional: true, description: `Not supported. ${fix}` },
  );
}
