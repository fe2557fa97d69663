import { describe, expect, test } from "vitest";
import { jsonFaults } from "../src/json.js";
import { brokenLinks } from "../src/links.js";
import { blocksOf, listPages, readPage } from "../src/pages.js";

const pages = listPages();

describe.for(pages)("$path", (page) => {
  test("has no broken link", () => expect(brokenLinks(page, pages)).toEqual([]));

  const json = blocksOf(page, "json");
  if (json.length > 0) test("has valid JSON", () => expect(jsonFaults(json)).toEqual([]));
});

test("the README links to every page of the manual", () => {
  const { links } = readPage("README.md");
  const manual = pages.map(({ path }) => path).filter((path) => path.startsWith("docs/"));
  expect(manual.filter((path) => !links.includes(path))).toEqual([]);
});
