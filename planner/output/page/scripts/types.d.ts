// The JSON that a page holds. docs/commands.md describes the plan, the schedule and the comparison.

type Part = "holding" | "route_charges" | "distance" | "stop_charges" | "trucks" | "depots";
/** Only a schedule's has `trucks`. */
type Cost = Partial<Record<Part, number>> & { total: number };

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
  depot: string;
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

interface RetailerShare {
  retailer: string;
  depot: string | null;
  volume: number;
  cost_to_serve: number;
  cost_per_unit: number | null;
  saving_if_dropped: number;
}

/** A way to colour a map. */
interface Colouring {
  label: string;
  line(tour: { depot: string }): string;
  dot(tour: { depot: string }, retailer: string): string;
  key: HTMLElement[];
}

interface Plan {
  units: Units;
  cost: Cost;
  routes: Route[];
  retailers: RetailerShare[];
  calendar: Calendar | null;
  activity: { routes: number; trips: number; distance: number; mean_stock: number };
}

interface Site {
  id: string;
  name?: string;
  storage?: number;
  safety_stock?: number;
}

interface Sites {
  geographic: boolean;
  depots: string[];
  tile_url: string;
  tile_credit: string;
  plurals: Omit<Units, "currency">;
  /** The first depot's, each retailer's and each other depot's, as x and y or as longitude and latitude. */
  positions: [number, number][];
  retailers: Site[];
}

interface PlanPage extends Sites {
  plan: Plan;
  dates: string[];
}

interface TimedStop {
  retailer: string;
  name?: string;
  quantity: number;
  arrival: number;
  time: number;
  departure: number;
}

interface TimedTrip {
  day: number;
  truck: string;
  depot: string;
  trip: number;
  start: number;
  departure: number;
  end: number;
  length: number;
  load: number;
  cost: number;
  stops: TimedStop[];
}

interface CycleDay {
  day: number;
  date: string | null;
  week: number;
  weekday: string;
  sales: number;
  trucks: number;
  trips: number;
  load: number;
  length: number;
  hours: number;
}

interface TruckUse {
  truck: string;
  trips: number;
  length: number;
  mean_hours: number;
  mean_fill: number;
  hours: number[];
}

interface StockCycle {
  retailer: string;
  opening_stock: number;
  peak_stock: number;
  /** Only in a dispatch. */
  closing_stock?: number;
  days_left?: number;
  days: number[];
  drops: number[];
}

interface Schedule {
  scenario: string;
  units: Units;
  cost: Cost;
  activity: { trucks: number; trips: number; distance: number; mean_stock: number };
  repeats: boolean;
  start: { days_changed: string[] } | null;
  cycle: CycleDay[];
  trucks: TruckUse[];
  trips: TimedTrip[];
  stocks: StockCycle[];
  /** Not in a dispatch. */
  retailers?: RetailerShare[];
}

/** Texts are empty where there is nothing to say. */
interface SiteDetails {
  name: string;
  demand: number;
  hours: string;
  open_days: string;
  days_text: string;
  drops_text: string;
}

interface SchedulePage extends Sites {
  schedule: Schedule;
  /** As in `retailers`. */
  details: SiteDetails[];
  timed: boolean;
  day_labels: string[];
  /** As in `schedule.trucks`. */
  shifts: (number | null)[];
}

/** What one truck does on one day. */
interface Duty {
  day: number;
  truck: string;
  trips: TimedTrip[];
}

interface Week extends SchedulePage {
  /** By day. */
  duties: Duty[][];
  siteOf(id: string): Site & SiteDetails;
  colourOf(truck: string): string;
  badge(truck: string, text?: string): HTMLElement;
}

interface Change {
  cost: Cost;
  share: number | null;
  cost_per_week?: number;
  share_per_week?: number | null;
  routes?: number;
  trips: number;
  distance: number;
  mean_stock: number;
  trucks: number | null;
  retailers_moved: number;
}

interface Case {
  name: string;
  plan?: Plan | null;
  schedule?: Schedule | null;
  working_days?: number;
  cost_per_week?: number | null;
  sales_per_week?: number | null;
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

interface Headline {
  units: Units;
  /** What a case's costs are multiplied by. */
  scale(entry: Case): number;
  total(entry: Case): number | null;
  share(entry: Case): number | null;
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
