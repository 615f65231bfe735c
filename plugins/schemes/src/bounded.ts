import { param, type VolField } from "@spume/core";
import { ConvectionScheme, fvc, type Flux, type FvMatrix } from "@spume/finite-volume";

export class Bounded extends ConvectionScheme.define({
  typeName: "bounded",
  description: "Another scheme less the field times the flux's divergence, which vanishes as a steady run converges.",
  params: { scheme: param.model(ConvectionScheme, { example: "Gauss upwind" }) },
}) {
  addTo(matrix: FvMatrix, flux: Flux): void {
    this.params.scheme.addTo(matrix, flux);
    const { owner, neighbour, nInternalFaces, nFaces } = flux.mesh;
    const [diagonal, fluxes] = [matrix.diagonal, flux.data];
    for (let face = 0; face < nInternalFaces; face++) {
      const through = fluxes[face];
      diagonal[owner[face]] -= through;
      diagonal[neighbour[face]] += through;
    }
    for (let face = nInternalFaces; face < nFaces; face++) diagonal[owner[face]] -= fluxes[face];
  }

  evaluate<S extends string>(flux: Flux, field: VolField<S>): VolField<S> {
    return this.params.scheme.evaluate(flux, field).subtract(field.times(fvc.div(flux)));
  }
}
