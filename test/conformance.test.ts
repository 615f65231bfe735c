// Every built-in model passes its family's suite. Families that plugins declare have theirs in PLUGIN/test/suites.ts.
import { useDefaultPlugins } from "@spume/cli";
import { Catalog } from "@spume/core";
import { conformanceChecks } from "@spume/testing";
import { describe, expect, test } from "vitest";

const suites = Object.values(
  import.meta.glob("../plugins/*/test/suites.ts", { eager: true, import: "default" }),
).flat();

/** What some models need beyond their examples, by family and name. */
const options = {};

useDefaultPlugins();
const models = Catalog.global.plugins.flatMap((offer) => {
  try {
    return offer.load().models;
  } catch (error) {
    test(`${offer.name} loads`, () => Promise.reject(error));
    return [];
  }
});
const titleOf = ({ family, declaration }) => `${family.name} ${declaration.typeName}`;

test("every model in the catalog is checked", () => {
  const listed = Catalog.global.contents().map(({ family, name }) => `${family} ${name}`);
  expect(models.map(titleOf).sort()).toEqual(listed.sort());
});

describe.each(models.map((Model) => [titleOf(Model), Model]))("%s", (title, Model) => {
  const checks = conformanceChecks(Model, { suites, ...options[title] });
  expect(checks.length).toBeGreaterThanOrEqual(3);
  for (const { name, run } of checks) test(name.slice(title.length + 2), run);
});
