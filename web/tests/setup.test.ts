import { expect, test } from "vitest";
import { versionProblem } from "../../scripts/setup/versions.js";

test.each(["20.19.0", "22.12.0", "24.1.0"])("Node %s and Rust 1.91 will do", (node) => {
  expect(versionProblem({ node, rust: "1.91.0" })).toBeUndefined();
});

test.each(["18.20.4", "20.9.0", "21.7.3", "22.11.0"])("Node %s is refused by name", (node) => {
  expect(versionProblem({ node, rust: "1.100.0-nightly" })).toMatch(
    `Node ${node}. The build needs Node 20.19`,
  );
});

test.each(["1.90.0", undefined])("Rust %s is refused with the version that is needed", (rust) => {
  expect(versionProblem({ node: "20.19.0", rust })).toMatch("needs Rust 1.91");
});
