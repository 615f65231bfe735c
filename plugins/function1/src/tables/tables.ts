import path from "node:path";
import { param, SpumeError, type Function1Context, type Param } from "@spume/core";
import { didYouMean, expandString, read, type Dictionary } from "@spume/dictionary";
import { exampleValue, writePlain } from "../values.js";
import { readCsv } from "./csv.js";
import { readRows, type Rows } from "./rows.js";
import { Tabulated } from "./tabulated.js";

const fileOptions = {
  aliases: [{ name: "fileName" }],
  description: "Its path, from the case's directory. It may hold variables, and begin with <constant> or <case>.",
};

abstract class FromFile extends Tabulated {
  /** The file's path as the file handler takes it. It must exist. */
  protected located(written: string): string {
    const { runtime } = this.context;
    const { files, directory } = runtime;
    const expanded = expandString(written, this.dictionary, runtime.readOptions(this.place?.file ?? "", files));
    const absolute = path.resolve(directory, expanded);
    const relative = path.relative(directory, absolute);
    const file = (relative.startsWith("..") ? absolute : relative).split(path.sep).join("/");
    if (files.exists(file)) return file;
    const { dir, base } = path.posix.parse(file);
    const fix = didYouMean(base, files.list(dir) ?? []) ?? "A relative path starts from the case's directory.";
    throw new SpumeError({ code: "missing-file", message: `There is no file "${file}".`, fix, place: this.place });
  }
}

export class TableFile extends FromFile.define({
  typeName: "tableFile",
  description: "Interpolates between the rows ((x value) ...) of a file.",
  params: {
    file: param.string({ ...fileOptions, example: '"<constant>/table"' }),
    format: param.choice(["foam", "csv"], { default: "foam", description: "With csv, it means csvFile." }),
  },
}) {
  static override standsFor(entries: Dictionary): string | undefined {
    return entries.find("format")?.read(read.word) === "csv" ? "csvFile" : undefined;
  }

  readonly rows = this.#read();

  #read(): Rows {
    const tokens = this.context.runtime.files.read(this.located(this.params.file)).tokens();
    const rows = readRows(tokens, this.shape);
    tokens.accept(";");
    tokens.expectEnd();
    return rows;
  }
}

/** Written with no count, like every list here. */
const columns: Param<readonly number[]> = {
  ...param.list(param.integer({ min: 0 }), {
    aliases: [{ name: "valueColumns", version: 1912 }],
    description: "The column of each component, counted from 0.",
  }),
  example: ({ width }) => `(${Array.from({ length: width }, (_, at) => at + 1).join(" ")})`,
  write: writePlain,
};

export class CsvFile extends FromFile.define({
  typeName: "csvFile",
  description: "Interpolates between the rows of a CSV file.",
  example: "mergeSeparators no;",
  params: {
    file: param.string({ ...fileOptions, example: '"<constant>/table.csv"' }),
    nHeaderLine: param.integer({ min: 0, description: "The number of lines before the data." }),
    refColumn: param.integer({
      min: 0,
      example: "0",
      aliases: [{ name: "timeColumn", version: 1912 }],
      description: "The column of the argument, counted from 0.",
    }),
    componentColumns: columns,
    separator: param.string({ default: ",", description: 'One character, or "\\t" for a tab.' }),
    mergeSeparators: param.boolean({ optional: true, description: "Whether a run of them is one. Default: no." }),
  },
}) {
  readonly rows = this.#read();

  /** OpenFOAM v1912 has no default for mergeSeparators, and knows a tab only as itself. */
  protected override paramsToWrite(): object {
    return { ...this.params, separator: this.#separator(), mergeSeparators: this.params.mergeSeparators ?? false };
  }

  #separator(): string {
    return this.params.separator.replace("\\t", "\t");
  }

  #read(): Rows {
    const { params, shape } = this;
    const { files, log } = this.context.runtime;
    const separator = this.#separator();
    if (params.componentColumns.length !== shape.width) {
      const message = `"componentColumns" lists ${params.componentColumns.length}, but a ${shape.name} needs ${shape.width}.`;
      this.fail(message, "Give one column for each component.");
    }
    if (!/^[^"\d.\r\n+-]$/.test(separator))
      this.fail(`"${separator}" cannot be a separator.`, 'Use ",", ";" or "\\t".');
    const file = this.located(params.file);
    const bytes = files.readBytes(file) ?? this.fail(`"${file}" is compressed.`, "Unpack it with gunzip.");
    return readCsv(bytes, { ...params, separator, file, shape, warn: (warning) => log.report(warning) });
  }
}

const rows = param.custom<Rows>({
  kind: "list of (x value)",
  example: ({ width }) => `((0 ${exampleValue(width, 1)}) (1 ${exampleValue(width, 2)}))`,
  read: (tokens, context) => readRows(tokens, (context as Function1Context).shape),
  write: writePlain,
});

export class Table extends Tabulated.define({
  typeName: "table",
  description: "Interpolates between rows ((x value) ...). With a file instead, it means tableFile or csvFile.",
  inline: "values",
  params: { values: rows },
}) {
  static override standsFor(entries: Dictionary): string | undefined {
    return entries.has("file") && !entries.has("values") ? (TableFile.standsFor(entries) ?? "tableFile") : undefined;
  }

  readonly rows = this.params.values;
}
