// Finds the result, and the parts of a cast in the inspector, by roles and names.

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

  /** Opens the line, to show the whole result and its tools. */
  async open() {
    await this.settled();
    await this.button("Result").click();
  }

  /** Shows the first failed cast of the result in the inspector. */
  inspectFailure() {
    return this.button("Failed cast").first().click();
  }

  settled() {
    return expect(this.region).toHaveAttribute("aria-busy", "false");
  }
}
