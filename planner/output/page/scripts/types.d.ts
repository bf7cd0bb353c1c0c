// The JSON that a page holds. docs/commands.md describes the plan and the comparison.

type Part = "holding" | "route_charges" | "distance" | "stop_charges";
type Cost = Record<Part | "total", number>;

interface Units {
  time: string;
  distance: string;
  quantity: string;
  currency: string | null;
}
interface Stop {
  retailer: string;
  name?: string;
  rate: number;
  quantity: number;
}
interface Trip {
  day: number;
  date: string | null;
  route: string;
  truck: string;
  days: number;
}

interface Route {
  id: string;
  vehicle: string;
  interval: number;
  limited_by: string;
  length: number;
  load: number;
  hours: number | null;
  first_day: number | null;
  cost: Cost;
  stops: Stop[];
}

interface Calendar {
  trucks: number;
  days: number;
  trips: Trip[];
  stocks: { retailer: string; opening_stock: number; peak_stock: number }[];
}

interface Plan {
  units: Units;
  cost: Cost;
  routes: Route[];
  calendar: Calendar | null;
  activity: { routes: number; trips: number; distance: number; mean_stock: number };
}

interface PlanPage {
  plan: Plan;
  geographic: boolean;
  depot: string;
  tile_url: string;
  tile_credit: string;
  plurals: Omit<Units, "currency">;
  dates: string[];
  /** The depot's, then each retailer's, as x and y or as longitude and latitude. */
  positions: [number, number][];
  retailers: { id: string; storage?: number }[];
}

interface Change {
  cost: Cost;
  share: number | null;
  routes: number;
  trips: number;
  distance: number;
  mean_stock: number;
  trucks: number | null;
  retailers_moved: number;
}

interface Case {
  name: string;
  plan: Plan | null;
  change: Change | null;
  cost_keeping_routes: number | null;
  replanning_saves: number | null;
}

interface Axis {
  key: string;
  values: unknown[];
}
interface Lever {
  key: string;
  percent: number;
  down_case: number;
  up_case: number;
}

interface Comparison {
  units: Units;
  cases: Case[];
  sensitivity: Lever[];
  sweep: { first_case: number; axes: Axis[] } | null;
}

type Content = Node | string;

interface Column<Row> {
  title: string;
  unit?: string;
  kind?: "number" | "wide";
  show(row: Row): Content | Content[];
  /** What it sorts by, if it can be sorted. */
  order?(row: Row): number | string;
}
