// Small blockMeshDicts that between them use every feature. The reference tests mesh them with OpenFOAM too.

// prettier-ignore
const corners = [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]];
const list = (items) => `(${items.join(" ")})`;

export const cube = `vertices ${list(corners.map(list))};`;

const turn = (order, by) => by.map((corner) => order[corner]);
/** The 24 right-handed orders in which a hexahedron's corners can be listed. */
export const orientations = [[0, 1, 2, 3, 4, 5, 6, 7]];
for (const order of orientations) {
  for (const next of [turn(order, [1, 2, 3, 0, 5, 6, 7, 4]), turn(order, [3, 2, 6, 7, 0, 1, 5, 4])]) {
    if (!orientations.some((known) => String(known) === String(next))) orientations.push(next);
  }
}

/** A box of 2 x 3 x 4 graded blocks, each listed in a different orientation, and not in spatial order. */
export function turnedBlocks() {
  const vertex = ([i, j, k]) => i + 3 * (j + 4 * k);
  const vertices = Array.from({ length: 60 }, (_, n) => [n % 3, Math.floor(n / 3) % 4, Math.floor(n / 12)]);
  const blocks = orientations.map((order, n) => {
    const place = (7 * n) % 24;
    const origin = [place % 2, Math.floor(place / 2) % 3, Math.floor(place / 6)];
    const along = [1, 3, 4].map((end) => {
      const steps = corners[order[end]].map((far, axis) => far - corners[order[0]][axis]);
      const axis = steps.findIndex((step) => step !== 0);
      return { count: 1 + ((axis + 2 * origin[axis]) % 4), ratio: (2 + axis) ** steps[axis] };
    });
    const labels = order.map((corner) => vertex(corners[corner].map((far, axis) => far + origin[axis])));
    const zone = ["", "odd", "other"][n % 3];
    return `hex ${list(labels)} ${zone} ${list(along.map(({ count }) => count))} simpleGrading ${list(along.map(({ ratio }) => ratio))}`;
  });
  const skewed = vertices.map(([x, y, z]) => list([x + 0.1 * Math.sin(3 * y + z), y + 0.1 * x * z, z]));
  return `vertices ${list(skewed)}; blocks (${blocks.join("\n")}); boundary (); defaultPatch { name walls; type wall; }`;
}

/** For each way in which a block can collapse: the vertex at each corner. */
export const collapses = {
  wedge: [0, 1, 2, 3, 0, 5, 6, 7],
  prism: [0, 1, 2, 3, 0, 5, 6, 3],
  tetWedge: [0, 1, 2, 2, 0, 1, 6, 6],
  pyramid: [0, 1, 2, 3, 6, 6, 6, 6],
  tetrahedron: [0, 1, 2, 2, 6, 6, 6, 6],
  spindle: [0, 1, 2, 3, 0, 5, 2, 7],
  fan: [0, 1, 2, 2, 0, 5, 6, 6],
};

/** A collapsed block in each of the 24 orientations, side by side. */
export function collapsedBlocks(kind) {
  const vertices = orientations.flatMap((_, n) => corners.map(([x, y, z]) => list([x + 2 * n, y, z])));
  const blocks = orientations.map((order, n) => {
    const labels = order.map((corner) => 8 * n + collapses[kind][corner]);
    return `hex ${list(labels)} (3 2 2) simpleGrading (1 1 1)`;
  });
  return `vertices ${list(vertices)}; blocks (${blocks.join("\n")}); boundary (); defaultPatch { name walls; type wall; }`;
}

const walls = "boundary (); defaultPatch { name walls; type wall; }";

export const dictionaries = {
  "every kind of edge, both ways round": `${cube} scale 0.25;
    blocks (hex (0 1 2 3 4 5 6 7) (8 6 10) edgeGrading (1 2 3 0.5 ((1 1 2) (1 1 0.5)) 2 ((0.2 0.3 4) (0.8 0.7 1)) 1 3 1 0.2 1));
    edges (
      arc 0 1 (0.4 -0.1 0)  arc 2 3 (0.5 1.5 0)  arc 4 7 (-0.7 0.5 1.1)
      spline 5 4 ((0.7 -0.1 1) (0.2 0.05 1.1))  spline 0 3 ((-0.1 0.4 0))
      polyLine 6 5 ((1.1 0.8 1) (1.05 0.3 1.1))  BSpline 1 5 ((1.1 0 0.3) (1 -0.1 0.6))  BSpline 7 3 ((0 1.2 0.5))
      line 2 6
    ); ${walls}`,
  "multi-grading whose shares do not round evenly": `${cube} convertToMeters 1000;
    blocks (hex (0 1 2 3 4 5 6 7) (10 7 2) simpleGrading (((1 1 4) (1 1 1) (1 1 0.25)) ((20 10 3) (80 50 0.1)) ((1 1 2) (2 1 1) (1 1 3))));
    ${walls}`,
  "negative ratios and one grading for all": `${cube}
    blocks (hex (0 1 2 3 4 5 6 7) (4 3 5) simpleGrading (-4)); ${walls}`,
  "names and pairs of block and side": `
    vertices (${corners.map((corner, n) => `name v${n} ${list(corner)}`).join(" ")} (2 0 0) (2 1 0) (2 0 1) (2 1 1));
    blocks (name left hex (v0 v1 v2 v3 v4 v5 v6 v7) (2 3 2) simpleGrading (1 1 1)
            name right hex (v1 8 9 v2 v5 10 11 v6) solid (3 3 2) simpleGrading (1 1 1));
    edges (arc v0 v1 (0.5 -0.1 0) arc v5 v4 (0.5 -0.1 1));
    boundary (
      inlet { type patch; inGroups (open); faces ((left 0)); }
      outlet { type wall; inGroups (hot); faces ((1 1)); }
      top { type cyclic; neighbourPatch bottom; faces ((v4 v5 v6 v7) (right 5)); }
      bottom { type cyclic; neighbourPatch top; faces ((v0 v2 v1 v3) (right 4)); }
      defaultFaces { type symmetry; faces (); }
    );`,
  "the old syntax of counts and patches": `${cube} blocks (hex (0 1 2 3 4 5 6 7) 3 4 1 simpleGrading (1 1 1));
    patches (patch ends ((0 4 7 3) (1 2 6 5)) wall floor ((0 1 5 4)) symmetryPlane lid ((3 7 6 2)));`,
  "four wedges round an axis, with another on top": `
    vertices ((0 0 0) (1 0 0) (0 1 0) (-1 0 0) (0 -1 0) (0 0 1) (1 0 1) (0 1 1) (-1 0 1) (0 -1 1) (0 0 2) (1 0 2) (0 1 2));
    blocks (${[1, 2, 3, 4].map((a) => `hex (0 ${a} ${(a % 4) + 1} 0 5 ${a + 5} ${(a % 4) + 6} 5) (3 2 2) simpleGrading (2 1 1)`).join("\n")}
            hex (5 6 7 5 10 11 12 10) (3 2 1) simpleGrading (2 1 1)); ${walls}`,
  "a wedge whose axis has vertices twice": `
    vertices ((0 0 0) (1 0 -0.1) (1 1 -0.1) (0 1 0) (0 0 0) (1 0 0.1) (1 1 0.1) (0 1 0));
    blocks (hex (0 1 2 3 4 5 6 7) (4 3 1) simpleGrading (1 1 1)); ${walls}`,
  "blocks that touch only along an edge": `
    vertices (${corners.map(list).join(" ")} (2 1 0) (2 2 0) (1 2 0) (2 1 1) (2 2 1) (1 2 1));
    blocks (hex (0 1 2 3 4 5 6 7) (2 2 2) simpleGrading (1 1 1) hex (2 8 9 10 6 11 12 13) (2 2 2) simpleGrading (1 1 1));
    ${walls}`,
  "projection onto a sphere, a cylinder and a plane": `
    geometry {
      ball { type sphere; origin (0.5 0.5 -0.2); radius 1.4; }
      pipe { type cylinder; point1 (0.5 -5 0.5); point2 (0.5 5 0.5); radius 0.72; }
      wall { type plane; planeType pointAndNormal; pointAndNormalDict { point (0 0 0); normal (0.05 1 0.02); } }
    }
    vertices ((0 0 0) project (1 0 0) (pipe wall) project (1 1 0) (pipe) (0 1 0) project (0 0 1) (ball)
              project (1 0 1) (ball pipe wall) project (1 1 1) (ball pipe) project (0 1 1) (ball));
    blocks (hex (0 1 2 3 4 5 6 7) (6 7 5) simpleGrading (2 0.5 3));
    edges (project 4 5 (ball) project 6 5 (ball pipe) project 7 6 (ball) project 1 5 (pipe wall) project 2 6 (pipe));
    faces (project (4 5 6 7) ball project (1 2 6 5) pipe); ${walls}`,
  "projected sides between straight edges": `${cube}
    geometry { ball { type sphere; origin (0.5 0.5 0.5); radius 0.866; } }
    blocks (hex (0 1 2 3 4 5 6 7) (6 7 5) simpleGrading (2 0.5 3));
    faces (${["0 4 7 3", "1 2 6 5", "0 1 5 4", "3 7 6 2", "0 3 2 1", "4 5 6 7"].map((side) => `project (${side}) ball`).join(" ")}); ${walls}`,
  "slips that OpenFOAM lets pass": `${cube} blocks (hex (0 1 2 3 4 5 6 7 0) (2 2 2) simpleGrading (1 1 1));
    defaultPatch { name walls; type wall; } boundary ()
    mergePatchPairs ();`,
  "blocks in every orientation": turnedBlocks(),
  ...Object.fromEntries(
    Object.keys(collapses).map((kind) => [`a block collapsed to a ${kind}`, collapsedBlocks(kind)]),
  ),
};
