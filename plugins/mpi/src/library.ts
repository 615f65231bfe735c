import { createRequire } from "node:module";
import { SpumeError } from "@spume/core/selection";
import type * as Koffi from "koffi";

const usualNames = ["libmpi.so.40", "libmpi.so", "libmpi.40.dylib", "libmpi.dylib"];
/** One of these is set by mpirun, and by a scheduler that starts the ranks itself. */
const launcherVariables = ["OMPI_COMM_WORLD_SIZE", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"];
const anySource = -1;

type Call = (...args: unknown[]) => number;

/** A message that can be received now. */
export interface Arrival {
  readonly source: number;
  readonly length: number;
}

function load(): { library: ReturnType<typeof Koffi.load>; world: unknown; byte: unknown } {
  const given = process.env.SPUME_MPI_LIBRARY;
  const causes: string[] = [];
  for (const name of given ? [given] : usualNames) {
    try {
      const koffi = createRequire(import.meta.url)("koffi") as typeof Koffi;
      // Open MPI's components are libraries too, which look for its symbols among the global ones.
      const library = koffi.load(name, { global: true });
      return { library, world: library.symbol("ompi_mpi_comm_world"), byte: library.symbol("ompi_mpi_byte") };
    } catch (error) {
      causes.push((error as Error).message.split("\n")[0]);
    }
  }
  throw new SpumeError({
    code: "mpi-missing",
    message: `Open MPI could not be loaded: ${causes[0]}`,
    fix: 'Install it ("apt-get install openmpi-bin"), or set SPUME_MPI_LIBRARY to the path of its libmpi. On one machine, --np N needs no MPI.',
  });
}

/** The few calls of Open MPI that are needed, on bytes and MPI_COMM_WORLD. An error in one of them ends the job. */
export class OpenMpi {
  readonly rank: number;
  readonly size: number;
  readonly #world: unknown;
  readonly #byte: unknown;
  readonly #calls: Record<"send" | "test" | "probe" | "poll" | "count" | "receive" | "abort" | "finalize", Call>;
  /** An MPI_Status, whose first field is the source. */
  readonly #status = new Int32Array(new ArrayBuffer(64));
  readonly #result = new Int32Array(new ArrayBuffer(4));

  constructor() {
    const { library, world, byte } = load();
    if (!launcherVariables.some((name) => name in process.env)) {
      throw new SpumeError({
        code: "no-mpirun",
        message: "-parallel is for the ranks that Open MPI's mpirun starts, and this process is not one.",
        fix: 'Use "mpirun -np N spume run -parallel" or, on one machine, "spume run --np N".',
      });
    }
    const declare = (name: string, parameters: string): Call => library.func(`int MPI_${name}(${parameters})`) as Call;
    const ask = (name: string): number => (declare(name, "void*, void*")(world, this.#result), this.#result[0]);
    declare("Init", "void*, void*")(null, null);
    this.rank = ask("Comm_rank");
    this.size = ask("Comm_size");
    this.#world = world;
    this.#byte = byte;
    this.#calls = {
      send: declare("Isend", "void*, int, void*, int, int, void*, void*"),
      test: declare("Test", "void*, void*, void*"),
      probe: declare("Probe", "int, int, void*, void*"),
      poll: declare("Iprobe", "int, int, void*, void*, void*"),
      count: declare("Get_count", "void*, void*, void*"),
      receive: declare("Recv", "void*, int, void*, int, int, void*, void*"),
      abort: declare("Abort", "void*, int"),
      finalize: declare("Finalize", ""),
    };
  }

  /** Starts a send, and fills in `request`. The memory must stay untouched until `isDone`. */
  startSend(rank: number, memory: Uint8Array, length: number, request: Uint8Array): void {
    this.#calls.send(memory, length, this.#byte, rank, 0, this.#world, request);
  }

  isDone(request: Uint8Array): boolean {
    this.#calls.test(request, this.#result, this.#status);
    return this.#result[0] !== 0;
  }

  /** Waits for a message from any rank. */
  probe(): Arrival {
    this.#calls.probe(anySource, 0, this.#world, this.#status);
    this.#calls.count(this.#status, this.#byte, this.#result);
    return { source: this.#status[0], length: this.#result[0] };
  }

  /** Whether `probe` would return at once. */
  poll(): boolean {
    this.#calls.poll(anySource, 0, this.#world, this.#result, this.#status);
    return this.#result[0] !== 0;
  }

  receive({ source, length }: Arrival, memory: Uint8Array): void {
    this.#calls.receive(memory, length, this.#byte, source, 0, this.#world, this.#status);
  }

  abort(status: number): void {
    this.#calls.abort(this.#world, status);
  }

  finalize(): void {
    this.#calls.finalize();
  }
}
