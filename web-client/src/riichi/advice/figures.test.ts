import { expect, test } from "vitest";
import { percent } from "./figures";

test("only what is certain is shown as 0% or 100%", () => {
  expect([0, 0.0001, 0.034, 0.34, 0.999, 1].map(percent)).toEqual([
    "0%",
    "<0.1%",
    "3.4%",
    "34%",
    ">99%",
    "100%",
  ]);
});
