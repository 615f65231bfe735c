import { FunctionObject, param, type ResultValue } from "@spume/core";
import { didYouMean, read, SpumeError, type Dictionary } from "@spume/dictionary";
import { formatValue } from "../format-value.js";
import { combine, componentsOf, magnitudeOf, mapComponents } from "./results.js";

type Operation = (values: readonly ResultValue[]) => ResultValue;

const fold =
  (join: (a: number, b: number) => number): Operation =>
  (values) =>
    values.reduce((result, value) => combine(result, value, join));

const sum = fold((a, b) => a + b);
const awayFromZero = (divisor: number): number => (divisor < 0 ? divisor - 1e-15 : divisor + 1e-15);

const operations = {
  sum,
  add: sum,
  subtract: fold((a, b) => a - b),
  divide: (values) =>
    values.reduce((result, value) => {
      const divisor = awayFromZero(typeof value === "number" ? value : magnitudeOf(value));
      return mapComponents(result, (part) => part / divisor);
    }),
  cmptDivide: fold((a, b) => a / awayFromZero(b)),
  min: fold(Math.min),
  max: fold(Math.max),
  average: (values) => mapComponents(sum(values), (part) => part / values.length),
} satisfies Record<string, Operation>;

interface Member {
  readonly object: FunctionObject;
  /** The results that it contributes, if not all. */
  readonly chosen: readonly string[] | undefined;
}

interface Operand {
  readonly owner: string;
  readonly name: string;
  readonly value: ResultValue;
}

const kindOf = (value: ResultValue): string =>
  typeof value === "number" ? "a scalar" : `a value of ${componentsOf(value).length} components`;

/** fieldValueDelta has two objects, at the top of its entry. */
function fromTwoRegions(old: Dictionary): Record<string, unknown> {
  if (old.has("functions") && !old.has("region1")) return {};
  const regions = ["region1", "region2"].map((keyword) => (old.subDict(keyword), old.entry(keyword)));
  return { functions: old.withEntries(regions) };
}

export class MultiFieldValue extends FunctionObject.define({
  typeName: "multiFieldValue",
  description: "Combines the results of several function objects, such as a difference of two averages.",
  aliases: [{ name: "fieldValueDelta", version: 2106, translate: fromTwoRegions }],
  params: {
    operation: param.choice(Object.keys(operations) as (keyof typeof operations)[], {
      description: "How each object's nth result is combined with the others'.",
    }),
    functions: param.dictionary({
      example: "{ a { type volFieldValue; operation max; fields (p); log off; } b { $a; operation min; } }",
      description: "The entries of the objects. Each may choose its results with resultFields.",
    }),
  },
}) {
  readonly #members = this.#createMembers();
  readonly #table = this.createTable([], { title: "" });

  override write(): void {
    if (this.#members.length === 0) return;
    for (const { object } of this.#members) {
      object.execute();
      object.write();
    }
    const { operation } = this.params;
    const groups = this.#groups();
    this.info(`${this.typeName} ${this.name} write:`);
    const cells = groups.map((group) => {
      const name = `${operation}(${group.map((operand) => operand.name).join(",")})`;
      const value = operations[operation](group.map((operand) => operand.value));
      this.publish(name, value);
      this.info(`    ${name} = ${formatValue(value, this.runtime.log.precision)}`);
      return value;
    });
    this.info();
    this.#table.columns = groups.map((_, index) => `Group${index}`);
    this.#table.notes = [
      ...groups.flatMap((group, index) => [
        { name: `Group${index}` },
        ...group.map(({ owner, name }) => ({ name: `  - ${owner}:${name}` })),
      ]),
      { name: "Operation", value: operation },
    ];
    this.#table.row(...cells);
  }

  #createMembers(): Member[] {
    const { functions } = this.params;
    const members = [...functions].flatMap(({ keyword, used, dictionary }) => {
      // A plain entry that others refer to is a variable.
      if (used && !dictionary) return [];
      const entry = functions.subDict(keyword, { patterns: false });
      if (!entry.getOrDefault("enabled", read.boolean, true)) return [];
      const chosen = entry.find("resultFields")?.read(read.list(read.string));
      return [{ object: this.createChild(keyword, entry), chosen }];
    });
    if (members.length === 0) {
      const message = `"${this.name}" has no functions, so it does nothing.`;
      const fix = "List the objects whose results it is to combine.";
      this.runtime.log.warn({ code: "empty-selection", message, fix, place: functions.place });
    }
    return members;
  }

  #operandsOf({ object: { name: owner, results, place }, chosen }: Member): Operand[] {
    return (chosen ?? [...results.keys()]).map((name) => {
      const value = results.get(name);
      if (value !== undefined) return { owner, name, value };
      const known = [...results.keys()];
      const fix = `${didYouMean(name, known) ?? ""} Its results: ${known.join(", ") || "none"}.`.trim();
      throw new SpumeError({ code: "unknown-result", message: `"${owner}" has no result "${name}".`, fix, place });
    });
  }

  /** The members' first results, then their second ones, and so on. */
  #groups(): Operand[][] {
    const all = this.#members.map((member) => this.#operandsOf(member));
    const fix = "Give each the same fields in the same order, or choose its results with resultFields.";
    if (all.some(({ length }) => length !== all[0].length)) {
      const counts = all.map(({ length }, index) => `"${this.#members[index].object.name}" has ${length}`);
      this.fail(`The objects of "${this.name}" must have as many results as each other: ${counts.join(", ")}.`, fix);
    }
    return all[0].map((first, index) => {
      const group = all.map((operands) => operands[index]);
      const odd = group.find(({ value }) => kindOf(value) !== kindOf(first.value));
      if (!odd) return group;
      const [a, b] = [first, odd].map(({ owner, name, value }) => `${name} of "${owner}" is ${kindOf(value)}`);
      return this.fail(`Results of different types cannot be combined: ${a}, but ${b}.`, fix);
    });
  }
}
