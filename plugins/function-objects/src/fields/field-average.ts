import { FunctionObject, MeshField, param } from "@spume/core";
import { read, type Dictionary, type FoamWriter, type TokenStream } from "@spume/dictionary";
import { averageItems, averagingParams, type AverageItem } from "./average-items.js";
import { readAtStart } from "./objects.js";
import { hasSquare, RunningAverage, type Rule } from "./running-average.js";

/** One field's averaging, as the entry asks for it. */
interface Job {
  readonly field: string;
  /** Its keyword in the saved state. */
  readonly key: string;
  readonly rule: Rule;
  readonly names: { readonly mean: string; readonly prime2Mean?: string };
  readonly savesSamples: boolean;
  average?: RunningAverage;
  hasWarned?: boolean;
}

export class FieldAverage extends FunctionObject.define({
  typeName: "fieldAverage",
  description: "The means of fields over time, and of the squares of their fluctuations.",
  params: {
    fields: averageItems,
    restartOnRestart: param.boolean({
      default: false,
      aliases: [{ name: "resetOnRestart" }, { name: "cleanRestart" }],
      description: "Whether a restarted run starts its averages afresh.",
    }),
    restartOnOutput: param.boolean({
      default: false,
      aliases: [{ name: "resetOnOutput" }],
      description: "Whether they start afresh after each write.",
    }),
    periodicRestart: param.boolean({ default: false, description: "Whether they start afresh after each period." }),
    restartPeriod: param.scalar({ units: "s", optional: true, description: "That period." }),
    restartTime: param.scalar({ units: "s", optional: true, description: "A time at which they start afresh, once." }),
    subRegion: param.unsupported("Average the volume fields, and sample the averages."),
    ...averagingParams,
  },
}) {
  readonly #jobs = this.params.fields.flatMap((item, index) => this.#jobFor(item, index));
  readonly #period = this.#readPeriod();
  /** The time of the step that was last taken in, or else the start. */
  #latest = this.time.isSaved ? -Infinity : this.time.value;
  #writtenAt: number | undefined;
  #restartIsDue = false;

  override execute(): void {
    const { time, mesh } = this;
    if (time.value === this.#latest && this.#jobs.some(({ average }) => average)) return;
    this.info(`${this.typeName} ${this.name} write:\n    Calculating averages\n`);
    const restarts = this.#restartIsDue || this.#passesRestart();
    if (restarts) this.info(`    Restarting averaging at time ${time.name}\n`);
    [this.#latest, this.#restartIsDue] = [time.value, false];
    for (const job of this.#jobs) {
      const field = mesh.objects.find(job.field, MeshField);
      const average = field && (job.average ??= this.#begin(job, field));
      if (!field) this.#warnOfAbsence(job);
      if (restarts) job.average?.restart();
      if (!average) continue;
      average.add(field, time.deltaT, `${this.name}:${job.key}:${average.totalIter + 1}`);
      for (const result of average.fields) {
        if (mesh.objects.findLoaded(result.name, MeshField) === result) continue;
        // At a saved time, an earlier run's average may have been read.
        mesh.objects.remove(result.name);
        result.register();
      }
    }
  }

  override write(): void {
    this.info("    Writing average fields\n");
    for (const { average, savesSamples } of this.#jobs) {
      for (const field of average?.fields ?? []) field.write();
      if (savesSamples) for (const { field } of average?.samples ?? []) field.write();
    }
    this.#writtenAt = this.time.value;
    this.#restartIsDue = this.params.restartOnOutput;
  }

  override end(): void {
    for (const { average } of this.#jobs) for (const { name } of average?.fields ?? []) this.mesh.objects.remove(name);
  }

  override writeState(out: FoamWriter): void {
    const { value, running } = this.time;
    // A run that is interrupted writes a time for which this object was not due.
    const isCutShort = !running && this.#latest === value && this.params.writeControl !== "none";
    if (isCutShort && this.#writtenAt !== value) this.write();
    // Totals without the fields that they belong to would mislead a restart.
    if (this.#writtenAt !== value) return;
    for (const { key, average, rule, savesSamples } of this.#jobs) {
      if (!average) continue;
      const samples = savesSamples ? average.samples : [];
      out.dictionary(key, () => {
        out.entry("totalIter", average.totalIter).entry("totalTime", average.totalTime);
        if (rule.window === Infinity) return;
        out.entry("windowTimes", () => out.list(samples.length, () => samples.forEach(({ age }) => out.value(age))));
        out.entry("windowFieldNames", () => {
          out.list(samples.length, () => samples.forEach(({ field }) => out.word(field.name)));
        });
      });
    }
  }

  /** Whether this step is the first beyond the end of a period, or the first to reach `restartTime`. */
  #passesRestart(): boolean {
    const [before, now, period] = [this.#latest, this.time.value, this.#period];
    const { restartTime = Infinity } = this.params;
    if (before < restartTime && now >= restartTime) return true;
    return period !== undefined && Math.max(Math.ceil(before / period), 1) * period < now;
  }

  #begin(job: Job, field: MeshField): RunningAverage | undefined {
    const { mean, prime2Mean } = job.names;
    const taken = [mean, prime2Mean].find((name) => name && this.mesh.objects.findLoaded(name, MeshField));
    if (taken && !this.time.isSaved) {
      return this.#warn(
        job,
        `There is a field "${taken}" already, so ${job.field} is not averaged.`,
        "Give a window and a windowName.",
      );
    }
    if (prime2Mean && !hasSquare(field)) {
      this.#warn(job, `${job.field} is a ${field.shape.name} field, which has no prime2Mean.`, "Turn it off.");
    }
    const average = new RunningAverage(field, job.rule, hasSquare(field) ? job.names : { mean });
    const { restartOnRestart, restartOnOutput } = this.params;
    const state =
      restartOnRestart || restartOnOutput ? undefined : this.savedState?.findDict(job.key, { patterns: false });
    if (state) this.#resume(job, average, state);
    else this.info(`        ${job.field}: starting averaging at time ${this.time.name}`);
    return average;
  }

  #resume(job: Job, average: RunningAverage, state: Dictionary): void {
    const listed = <T>(keyword: string, item: (tokens: TokenStream) => T): T[] =>
      job.rule.isExact ? (state.find(keyword)?.read((tokens) => tokens.list(item)) ?? []) : [];
    const [ages, names] = [listed("windowTimes", read.scalar), listed("windowFieldNames", read.string)];
    const wanted = job.rule.isExact ? names : average.fields.map(({ name }) => name);
    const saved = wanted.flatMap((name) => this.#readSaved(name) ?? []);
    if (saved.length < wanted.length || ages.length !== names.length) {
      if (job.rule.isExact && !job.savesSamples) return;
      const fix = `A restart needs these fields of time ${this.time.startName}: ${wanted.join(", ")}.`;
      return this.#warn(job, `The average of ${job.field} starts afresh.`, fix);
    }
    if (job.rule.isExact) average.samples = saved.map((field, index) => ({ field, age: ages[index] }));
    else average.fields.forEach((field, index) => field.assign(saved[index]));
    average.totalIter = state.get("totalIter", read.label);
    average.totalTime = state.get("totalTime", read.scalar);
    this.info(
      `        ${job.field}: iters = ${average.totalIter} time = ${this.runtime.log.number(average.totalTime)}`,
    );
  }

  #readSaved(name: string): MeshField | undefined {
    const field = /[/\\]/.test(name) ? undefined : readAtStart(this.mesh, name);
    if (field) this.mesh.objects.remove(name);
    return field;
  }

  #warnOfAbsence(job: Job): void {
    const fix = `It can use: ${this.mesh.objects.names(MeshField).join(", ") || "none"}.`;
    this.#warn(
      job,
      `The function object "${this.name}" finds no field "${job.field}" at time ${this.time.name}.`,
      fix,
      "unknown-field",
    );
  }

  #warn(job: Job, message: string, fix: string, code = "field-average"): undefined {
    if (!job.hasWarned) this.runtime.log.warn({ code, message, fix, place: this.place });
    job.hasWarned = true;
  }

  #jobFor({ field, settings }: AverageItem, index: number): Job[] {
    const chosen = { ...this.params, ...settings };
    const { mean = true, prime2Mean, base, window = 0, windowType, windowName, allowRestart = true } = chosen;
    const hasWindow = window > 0 && windowType !== "none";
    const suffix = hasWindow && windowName ? `_${windowName}` : "";
    if (/[/\\\p{Cc}]/u.test(field + suffix))
      this.fail(`${JSON.stringify(field + suffix)} cannot name a file.`, "Choose a plain name.");
    if (prime2Mean && !mean) this.fail(`The prime2Mean of ${field} needs its mean.`, 'Write "mean on;".');
    if (hasWindow && base === "iteration" && window < 1)
      this.fail(`The window of ${field} must hold at least one iteration.`, "Widen it.");
    if (!mean) return [];
    const rule = {
      byTime: base !== "iteration",
      window: hasWindow ? window : Infinity,
      isExact: hasWindow && windowType === "exact",
    };
    const names = {
      mean: this.prefixed(`${field}Mean${suffix}`),
      prime2Mean: prime2Mean ? this.prefixed(`${field}Prime2Mean${suffix}`) : undefined,
    };
    // OpenFOAM's state has one entry for a field, however many windows it has.
    const isRepeat = this.params.fields.findLastIndex((item) => item.field === field) !== index;
    return [{ field, key: isRepeat ? `${field}Mean${suffix}` : field, rule, names, savesSamples: allowRestart }];
  }

  #readPeriod(): number | undefined {
    const { periodicRestart, restartPeriod } = this.params;
    if (!periodicRestart) return undefined;
    if (restartPeriod === undefined) this.fail("periodicRestart needs a period.", 'Add "restartPeriod SECONDS;".');
    return restartPeriod > 0 ? restartPeriod : undefined;
  }
}
