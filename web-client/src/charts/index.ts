// Import these only from pages that are loaded lazily, so that the table's first load goes without them.
export { type Bar, BarChart } from "./BarChart";
export { colourOf } from "./Figure";
export { type Interval, IntervalChart } from "./IntervalChart";
export { LineChart, type Series } from "./LineChart";
export type { Axis, Point } from "./plot";
export { ShareChart } from "./ShareChart";
