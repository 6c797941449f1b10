/** Each model as its simulator first reads the vendor's document, and under each quirk. `name` is like `ta-k8+rounds`. */
export function variantsOf({ models }) {
  return models.flatMap(({ id, quirks = [] }) => [
    { id, quirks: [], name: id },
    ...quirks.map((quirk) => ({ id, quirks: [quirk], name: `${id}+${quirk}` })),
  ]);
}
