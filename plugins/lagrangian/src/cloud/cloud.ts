import type { FvMesh } from "@spume/core";
import { read } from "@spume/dictionary";
import { readParcels, writeParcels } from "../files/cloud-files.js";
import { combine, combineText } from "../random.js";
import { Space } from "../tracking/space.js";
import type { Flow } from "./accelerator.js";
import { Fates } from "./fates.js";
import { Injector, type Newborn } from "./injector.js";
import { Mover } from "./mover.js";
import { Cursor, ParcelList, slot, unnumbered } from "./parcel-list.js";
import type { CloudProperties } from "./properties.js";

/** A cloud of kinematic parcels, which the flow moves and which does not move the flow. Its methods are collective. */
export class Cloud {
  readonly name: string;
  readonly space: Space;
  readonly properties: CloudProperties;
  readonly parcels: ParcelList;
  readonly injectors: readonly Injector[];
  readonly fates: Fates;
  /** The mass that no injector of this case gave, since it was there when the balance was first drawn. */
  initialMass: number | undefined;
  /** What a run of OpenFOAM let escape before this one took over. It does not say where. */
  readonly escapedBefore: readonly number[];
  readonly #mover: Mover;
  readonly #parcel: Cursor;
  readonly #key: number;
  /** The next `origId` for each `origProcId`. Spume numbers all its parcels as rank 0's, wherever they start. */
  readonly #nextIds = [0];

  /** It takes up whatever the case has of it at the current time. */
  constructor(mesh: FvMesh, name: string, properties: CloudProperties) {
    const { time, files, recovery } = mesh.runtime;
    const instance = time.index === time.startIndex ? time.startDirectory : time.name;
    const { rho0: rho, parcelTypeId: typeId } = properties;
    this.name = name;
    this.space = Space.of(mesh);
    this.properties = properties;
    this.#parcel = new Cursor(this.space.tets);
    this.#key = combineText(properties.randomSeed, name);
    // The stand-in mesh of a check has other cells.
    const folder = mesh.path(`${instance}/lagrangian/${name}`);
    this.parcels = recovery ? new ParcelList() : readParcels(this.space, folder, { rho, typeId });

    const saved = files.find(this.#stateFile(instance, `${name}OutputProperties`))?.dictionary();
    const injected = saved?.findDict("injectionModel");
    this.injectors = [...properties.injections].map(
      ([key, model]) => new Injector(key, model, { key: this.#key, rho }, injected?.findDict(key, { patterns: false })),
    );
    this.fates = new Fates(mesh, saved?.findDict("fates"));
    this.initialMass = saved?.find("initialMass")?.read(read.scalar);
    // OpenFOAM counts on in its own entries, and carries Spume's along unchanged.
    const [before, located] = [saved?.find("escapedBefore")?.read(read.tuple(2)) ?? [0, 0], this.fates.of("escape")];
    this.escapedBefore = ["escapedParcels", "escapedMass"].map((keyword, at) => {
      const total = saved?.findDict("patchInteractionModel")?.find(keyword)?.read(read.scalar) ?? 0;
      return total === located[at] + before[at] ? before[at] : total - located[at];
    });
    this.#mover = new Mover(this.space, properties, this.parcels, this.fates);
    this.#resumeNumbering(instance);
  }

  /** Follows the flow through the step just taken. It returns the number of parcels that each injector added. */
  evolve(flow: Flow): number[] {
    const { parcels } = this;
    const { time, communicator } = this.space.mesh.runtime;
    const old = parcels.count;
    const added = this.injectors.map((injector) => injector.inject((born) => this.#add(injector, born)));
    if (communicator.any(parcels.count > 0)) {
      const key = combine(this.#key, time.index);
      for (let at = 0; at < parcels.count * slot.size; at += slot.size) {
        parcels.data[at + slot.key] = combine(
          combine(key, parcels.data[at + slot.origProcId]),
          parcels.data[at + slot.origId],
        );
      }
      this.#mover.prepare(flow);
      if (added.some(Boolean)) this.#mover.move(old, flow);
      for (let at = 0; at < parcels.count * slot.size; at += slot.size) {
        parcels.data[at + slot.timeLeft] = parcels.data[at + slot.span] = time.deltaT;
      }
      this.#mover.move(0, flow);
      this.#numberNewcomers();
      this.fates.endStep();
    }
    this.properties.surfaceFilm.endStep();
    return added;
  }

  write(): void {
    const { mesh } = this.space;
    const { time, files } = mesh.runtime;
    // A run that goes on must then meet its parcels in the same order as one that restarts from here.
    this.parcels.sort();
    writeParcels(this.space, mesh.path(`${time.name}/lagrangian/${this.name}`), this.parcels);
    const exactly = { className: "dictionary", format: "ascii", precision: undefined, compress: false } as const;
    files.write(this.#stateFile(time.name, "cloudProperties"), exactly, (out) => {
      out.entry("geometry", "coordinates");
      this.#nextIds.forEach((next, rank) => out.dictionary(`processor${rank}`, () => out.entry("particleCount", next)));
    });
    files.write(this.#stateFile(time.name, `${this.name}OutputProperties`), exactly, (out) => {
      out.dictionary("injectionModel", () => {
        for (const injector of this.injectors) out.dictionary(injector.name, () => injector.write(out));
      });
      const [count, mass] = this.fates.of("escape").map((amount, at) => amount + this.escapedBefore[at]);
      out.dictionary("patchInteractionModel", () => out.entry("escapedParcels", count).entry("escapedMass", mass));
      out.dictionary("fates", () => this.fates.write(out)).entry("escapedBefore", this.escapedBefore);
      if (this.initialMass !== undefined) out.entry("initialMass", this.initialMass);
    });
  }

  #stateFile(instance: string, name: string): string {
    return this.space.mesh.path(`${instance}/uniform/lagrangian/${this.name}/${name}`);
  }

  #add({ model }: Injector, { site, U, d, nParticle, lifetime }: Newborn): void {
    const origId = this.#nextIds[0]++;
    if (site.cell < 0) return;
    const { tets, midPlane, mesh } = this.space;
    const { rho0: rho, parcelTypeId } = this.properties;
    const { injectorID = -1 } = model.params;
    const typeId = injectorID >= 0 ? injectorID : parcelTypeId;
    // As in OpenFOAM, a new parcel has this head start, and then flies the whole step with the others.
    const timeLeft = (lifetime * lifetime) / mesh.runtime.time.deltaT;
    const parcel = Object.assign(this.#parcel, { d, nParticle, rho, typeId, origId, timeLeft, span: lifetime });
    parcel.U.set(U);
    parcel.position.set(site.position);
    midPlane.constrainVelocity(parcel.U);
    midPlane.constrainPoint(parcel.position);
    tets.locate(parcel, site.cell, parcel.position);
    this.parcels.push(parcel);
  }

  #resumeNumbering(instance: string): void {
    const { files, communicator } = this.space.mesh.runtime;
    const next = this.#nextIds;
    const raise = (rank: number, least: number): void => void (next[rank] = Math.max(next[rank] ?? 0, least));
    for (const { keyword, dictionary } of files.find(this.#stateFile(instance, "cloudProperties"))?.dictionary() ??
      []) {
      const rank = /^processor(\d{1,6})$/.exec(keyword)?.[1];
      if (rank !== undefined && dictionary) raise(Number(rank), dictionary.get("particleCount", read.label));
    }
    const [ranks, ids] = [this.parcels.column(slot.origProcId), this.parcels.column(slot.origId)];
    raise(0, communicator.max(ids.reduce((most, id, at) => (ranks[at] === 0 ? Math.max(most, id + 1) : most), 0)));
    this.#numberNewcomers();
  }

  /** Numbers fragments in the order of their random keys, which is the same on any number of ranks. */
  #numberNewcomers(): void {
    const { data, count } = this.parcels;
    const records: number[] = [];
    for (let at = 0; at < count * slot.size; at += slot.size)
      if (data[at + slot.origId] === unnumbered) records.push(at);
    const { communicator } = this.space.mesh.runtime;
    const keys = communicator.allGatherValues(records.map((at) => data[at + slot.key])).flat();
    const ids = new Map(keys.sort((a, b) => a - b).map((key, index) => [key, this.#nextIds[0] + index]));
    for (const at of records) data[at + slot.origId] = ids.get(data[at + slot.key]) ?? unnumbered;
    this.#nextIds[0] += keys.length;
  }
}
