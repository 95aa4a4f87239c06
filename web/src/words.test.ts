import { expect, test } from "vitest";
import { splitAtCode } from "./words";

test("code in a message may hold a quoted label", () => {
  expect(splitAtCode("`p` is `(`a b`=Int, `c d`=Bool)`.")).toEqual([
    "",
    "p",
    " is ",
    "(`a b`=Int, `c d`=Bool)",
    ".",
  ]);
  expect(splitAtCode("`(`, `=` or `)`")).toEqual(["", "(", ", ", "=", " or ", ")", ""]);
});
