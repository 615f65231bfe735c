import { parseValue } from "@spume/dictionary";
import { Shape, type Units } from "@spume/fields";
import type { BoundaryContext } from "../boundary/boundary-condition.js";
import type { RuntimeContext } from "../runtime/runtime.js";
import type { ModelContext } from "../selection/context.js";
import type { WithUnits } from "../selection/number-params.js";
import { custom, type Declared, type ParamOptions } from "../selection/param.js";
import { Function1, type Function1Context } from "./function1.js";

interface FunctionOptions extends WithUnits {
  /** Default: that of the condition's field or of the enclosing function, with its units; or else a scalar. */
  readonly shape?: Shape;
  /** Makes its units the field's own per this unit: "m" for a gradient. */
  readonly per?: string;
  /** Whether a boundary condition lets it differ from face to face. Use the function's `fill`, then, and not `at`. */
  readonly perFace?: boolean;
}

function contextFor(options: FunctionOptions, outer: ModelContext): Function1Context {
  const { runtime, field, patch, shape, units } = outer as RuntimeContext & Partial<BoundaryContext & Function1Context>;
  const inherited: Units | undefined = units ?? field?.dimensions.dividedBy(options.per ?? "");
  return {
    runtime,
    shape: options.shape ?? shape ?? field?.shape ?? Shape.scalar,
    units: options.units ?? (options.shape ? undefined : inherited),
    patch: options.perFace ? patch : undefined,
  };
}

const tuple = (width: number, bare: boolean, value: number): string =>
  bare ? String(value) : `(${Array<number>(width).fill(value).join(" ")})`;

/**
 * A function of one variable: a bare value, `table ((0 1) (1 2))`, a name with a `<keyword>Coeffs` dictionary, or a
 * sub-dictionary with a `type`. A default is one number, for every component.
 */
export function function1<Optional extends boolean = false>(
  options: ParamOptions<number, Optional> & FunctionOptions = {},
): Declared<Function1, Optional> {
  return custom<Function1, number, Optional>(
    {
      kind: options.shape ? `${options.shape.name} function1` : "function1",
      units: options.units ?? (options.per ? `those of the field, per ${options.per}` : undefined),
      example: (hint) => {
        const { width } = options.shape ?? hint;
        return `constant ${width === 1 ? "1" : `(1${" 0".repeat(width - 1)})`}`;
      },
      read: (tokens, context, parent) => Function1.read(tokens, contextFor(options, context), parent),
      fromDefault: (value, outer) => {
        const context = contextFor(options, outer);
        return Function1.read(parseValue(tuple(context.shape.width, context.shape.bare, value)), context);
      },
      isDictionary: (value) => !value.isInline,
      write: (out, value) => (value.isInline ? value.writeInline(out) : value.writeSettings(out)),
    },
    options,
  );
}
