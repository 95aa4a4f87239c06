// Finds the parts of the result panel, by roles and names.

import { expect, type Page } from "@playwright/test";

export class Result {
  readonly region;
  readonly value;
  readonly failure;
  readonly arrived;
  readonly needed;
  readonly witness;

  constructor(page: Page) {
    const group = (name: string) => page.getByRole("group", { name, exact: true });
    this.region = page.getByRole("region", { name: "Result" });
    this.value = group("Value");
    this.failure = group("Failed cast");
    this.arrived = group("What arrived");
    this.needed = group("What was needed");
    this.witness = group("Witness");
  }

  button(name: string) {
    return this.region.getByRole("button", { name, exact: true });
  }

  settled() {
    return expect(this.region).toHaveAttribute("aria-busy", "false");
  }
}
