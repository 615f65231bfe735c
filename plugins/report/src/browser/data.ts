// What the command puts in the page for its script. JSON has no NaN, so null stands for a number that is not finite.

export interface Series {
  readonly label: string;
  /** In ascending order. */
  readonly x: readonly number[];
  readonly y: readonly (number | null)[];
}

export interface Plot {
  /** What tells it from the other plots of its chart. */
  readonly label: string;
  readonly xLabel: string;
  readonly logarithmic?: boolean;
  readonly series: readonly Series[];
}

/** Plots of one source, shown one at a time. */
export interface Chart {
  readonly title: string;
  /** Whether the plots are of successive times, rather than of different quantities. */
  readonly overTime?: boolean;
  readonly plots: readonly Plot[];
}

/** Whole numbers as differences from the one before, sorted into planes of bytes, deflated, in base 64. */
export type Packed = string;

export type Vector = readonly [number, number, number];

/** A run of a surface's polygons. */
export interface Part {
  readonly name: string;
  readonly kind: "plane" | "wall" | "patch";
  readonly polygons: number;
  /** Planes have one. */
  readonly normal?: Vector;
}

export interface Geometry {
  /** The position that `points` are measured from, so that single precision is enough. */
  readonly origin: Vector;
  /** The bits of 32-bit floats: every x, then every y, then every z. */
  readonly points: Packed;
  /** The number of corners of each polygon. */
  readonly sizes: Packed;
  readonly corners: Packed;
  readonly parts: readonly Part[];
}

/** One component of a field at one time. */
export interface Values {
  /** 16 bits for each point and then each polygon: 0 is `low`, 65534 is `high` and 65535 is not finite. */
  readonly levels: Packed;
  readonly low: number;
  readonly high: number;
  /** The extremes over all cells, shown or not. */
  readonly cellRange: readonly [number, number] | null;
  readonly badCells: number;
}

export interface PicturedField {
  readonly name: string;
  readonly units: string;
  /** `[""]` for a scalar; otherwise "magnitude" comes first. */
  readonly components: readonly string[];
  /** For each time, the components, or null if the field is not there. */
  readonly frames: readonly (readonly Values[] | null)[];
}

/** The pictures of one region. */
export interface Gallery {
  readonly region: string;
  readonly times: readonly { readonly name: string; readonly geometry: number }[];
  readonly geometries: readonly Geometry[];
  readonly fields: readonly PicturedField[];
}

export interface PageData {
  readonly charts: readonly Chart[];
  readonly galleries: readonly Gallery[];
}
