import { expect, test } from "vitest";
import { bandPath, extent, nearest, axisScale } from "./plot";

test("an axis has a length even with one value or none", () => {
  expect([extent([]), extent([0]), extent([3], "count"), extent([2, 5])]).toEqual([
    [0, 1],
    [-1, 1],
    [2, 4],
    [2, 5],
  ]);
});

test("ticks are whole for counts, and never read the same twice", () => {
  expect(axisScale({ format: String, kind: "count" }, [1, 3], [0, 100], 8).ticks).toEqual([1, 2, 3]);
  const day = (time: number) => new Date(time).toISOString().slice(0, 10);
  const { ticks } = axisScale({ format: day, kind: "time" }, [0, 2 * 86_400_000], [0, 100], 8);
  expect(ticks.map(day)).toEqual(["1970-01-01", "1970-01-02", "1970-01-03"]);
});

test("a band goes out along its top and back along its bottom", () => {
  const same = axisScale({ format: String }, [0, 10], [0, 10], 2);
  const points = [
    { x: 0, y: 2, low: 1, high: 3 },
    { x: 5, y: 4 },
  ];
  expect(bandPath(points, same, same)).toBe("M0.0,3.0L5.0,4.0L5.0,4.0L0.0,1.0Z");
});

test("the pointer picks the nearest point", () => {
  expect([-5, 14, 16, 99].map((target) => nearest([0, 10, 20], target))).toEqual([0, 1, 2, 2]);
});
