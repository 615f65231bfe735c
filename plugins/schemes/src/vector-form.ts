/** The declaration of a scheme's "V" form. */
export function vectorForm(name: string): { typeName: string; description: string; directional: true } {
  const description = `${name} for vectors, limited along the direction in which they change most.`;
  return { typeName: `${name}V`, description, directional: true };
}
