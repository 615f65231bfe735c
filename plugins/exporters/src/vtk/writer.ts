import { UsageError, type FvMesh } from "@spume/core";
import { stream } from "../bytes.js";
import type { ExportField, ExportJob, ExportWriter, Snapshot } from "../export-job.js";
import type { Dataset } from "../export-source.js";
import { range, surfaceOf } from "../geometry/parts.js";
import { fileName, regionFolder, StepNumbers } from "../names.js";
import { PreparedMemory } from "../prepared-memory.js";
import { reusedMemory, type ReusedMemory } from "../reused-memory.js";
import type { VtkOptions } from "./command.js";
import { dataArray, positions, type Encoded, type Encoding, type FileContents } from "./encoding.js";
import { outputsOf, type Output } from "./layout.js";
import { legacyEncoding } from "./legacy.js";
import { likelySizes, type Arrays, type Piece } from "./pieces.js";
import { Series } from "./series.js";
import { multiBlockFile, xmlEncoding, type Block } from "./xml.js";

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** What a field adds to any piece. Its file is read when the first piece takes it, if one does. */
function offer(field: ExportField, memory: ReusedMemory): (piece: Piece) => Arrays | undefined {
  const { name } = field;
  if (field.location === "surface") {
    const read = once(() => field.read());
    return (piece) => piece.surface?.(name, read());
  }
  if (field.location === "point") {
    const read = once(() => field.read());
    return (piece) => piece.atPoints?.(name, read());
  }
  const read = once(() => field.read(memory));
  return (piece) => piece[field.location]?.(name, read());
}

export class VtkWriter implements ExportWriter {
  readonly #job: ExportJob;
  readonly #options: VtkOptions;
  readonly #encoding: Encoding;
  readonly #series: Series;
  readonly #stem: string;
  readonly #numbers = new StepNumbers();
  readonly #outputs = new WeakMap<FvMesh, Output[]>();
  #prepared: PreparedMemory | undefined;
  readonly #allocate = (byteLength: number): ArrayBuffer =>
    this.#prepared?.take(byteLength) ?? new ArrayBuffer(byteLength);
  readonly #fieldMemory = reusedMemory(this.#allocate);
  #number = 0;

  constructor(job: ExportJob, options: VtkOptions) {
    if (options.cellSet !== undefined && options.cellZone !== undefined) {
      throw new UsageError("--cell-set and --cell-zone contradict each other.", "Give one of them.");
    }
    this.#job = job;
    this.#options = options;
    this.#encoding = (options.legacy ? legacyEncoding : xmlEncoding)(options.ascii);
    this.#series = new Series(job);
    this.#stem = fileName(options.cellSet ?? options.cellZone ?? job.caseName);
  }

  write(snapshots: readonly Snapshot[]): void {
    this.#number = this.#numbers.take(this.#job.runtime.time.index);
    const regions = snapshots.map((snapshot) => ({ name: snapshot.mesh.region, blocks: this.#writeRegion(snapshot) }));
    const filled = regions.filter(({ blocks }) => blocks.length > 0);
    if (regions.length > 1 && filled.length > 0) {
      this.#writeBlocks(this.#series.add(`${this.#stem}-regions`, this.#number, "vtm"), filled);
    }
  }

  finish(): void {
    this.#prepared?.close();
    this.#series.write();
  }

  #writeRegion(snapshot: Snapshot): Block[] {
    const { mesh } = snapshot;
    if (snapshot.fields.length > 0 && !this.#options.noInternal) {
      this.#prepared ??= new PreparedMemory(likelySizes(mesh, this.#options));
    }
    const outputs =
      this.#outputs.get(mesh) ?? outputsOf(snapshot, this.#stem, this.#options, this.#encoding, this.#allocate);
    this.#outputs.set(mesh, outputs);
    const files = outputs.map((output) => ({ ...output, cellData: [] as Encoded[], pointData: [] as Encoded[] }));
    const gather = (arraysOf: (piece: Piece) => Arrays | undefined): void => {
      for (const { piece, cellData, pointData } of files) {
        const { cell, point } = arraysOf(piece) ?? {};
        if (cell) cellData.push(this.#encoding.array(cell));
        if (point) pointData.push(this.#encoding.array(point));
      }
    };
    gather((piece) => piece);
    for (const field of snapshot.fields) gather(offer(field, this.#fieldMemory));

    const folder = regionFolder(mesh.region);
    const stepFolder = `${folder}${this.#stem}_${this.#number}/`;
    const blocks: Block[] = [];
    const patches: Block[] = [];
    for (const file of files) {
      const { path, block } = file;
      if (block) {
        const written = `${stepFolder}${path}.${this.#encoding.extension(file.geometry.kind)}`;
        this.#writeFile(written, file);
        (block.length > 1 ? patches : blocks).push({ name: block[1] ?? block[0], file: written });
      } else if (!file.needsFields || file.pointData.length > 0) this.#writeInSeries(folder + path, file);
    }
    if (patches.length > 0) {
      blocks.push({ name: "boundary", blocks: patches });
      this.#writeBlocks(`${stepFolder}boundary.vtm`, blocks.slice(-1));
    }
    if (blocks.length > 0) this.#writeBlocks(this.#series.add(folder + this.#stem, this.#number, "vtm"), blocks);
    if (this.#options.faceSet === undefined && this.#options.pointSet === undefined) {
      for (const dataset of snapshot.datasets()) this.#writeDataset(folder, dataset);
    }
    return blocks;
  }

  #writeDataset(folder: string, { source, name, points, faces, fields }: Dataset & { readonly source: string }): void {
    const surface = faces && surfaceOf(faces, points.length / 3, range(0, faces.offsets.length - 1));
    const geometry = this.#encoding.geometry({
      points: positions(points, surface?.points),
      polygons: surface?.polygons,
    });
    const arrays = fields.map((field) => {
      const { shape, data } = field.read();
      return this.#encoding.array(dataArray(field.name, shape, data));
    });
    const own = fileName(name);
    const inCamelCase = own.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const path = surface ? `${own}/${inCamelCase}` : `${fileName(source)}/${own}/${own}`;
    const [cellData, pointData] = surface ? [arrays, []] : [[], arrays];
    this.#writeInSeries(folder + path, { title: name, geometry, cellData, pointData });
  }

  #writeInSeries(path: string, contents: Omit<FileContents, "time">): void {
    this.#writeFile(this.#series.add(path, this.#number, this.#encoding.extension(contents.geometry.kind)), contents);
  }

  #writeFile(file: string, contents: Omit<FileContents, "time">): void {
    const { caseName, runtime } = this.#job;
    const title = `case='${caseName}' ${contents.title} time='${runtime.time.name}' index='${this.#number}'`;
    this.#job.write(file, stream(this.#encoding.file({ ...contents, title, time: runtime.time.value })));
  }

  #writeBlocks(file: string, blocks: readonly Block[]): void {
    const folder = file.slice(0, file.lastIndexOf("/") + 1);
    this.#job.write(file, multiBlockFile(blocks, folder, this.#job.runtime.time.value));
  }
}
