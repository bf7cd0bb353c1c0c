/* exported resultOf, resultName, keptName, weeksDiffer, headline */

// What the parts of a comparison's page ask of its cases, which are all plans or all schedules.

/** @param {Case} entry @returns {Plan | Schedule | null} */
const resultOf = (entry) => entry.plan ?? entry.schedule ?? null;
/** @param {Case} entry */
const resultName = (entry) => (entry.schedule === undefined ? "plan" : "schedule");
/** What a case keeps of the base if it is not replanned. @param {Case} entry */
const keptName = (entry) => (entry.schedule === undefined ? "routes" : "trips");
/** @param {Case[]} cases */
const weeksDiffer = (cases) => cases.some((entry) => entry.working_days !== cases[0].working_days);

/**
 * The figures that the charts go by: per time unit, or per week where the cases' working days differ.
 * @param {Comparison} comparison
 * @returns {Headline}
 */
function headline({ cases, units }) {
  const byWeek = weeksDiffer(cases);
  /** @param {Case} entry */
  const scale = (entry) => (byWeek ? (entry.working_days ?? 1) : 1);
  return {
    units: byWeek ? { ...units, time: "week" } : units,
    scale,
    total(entry) {
      const result = resultOf(entry);
      return result && result.cost.total * scale(entry);
    },
    share: ({ change }) => (byWeek ? change?.share_per_week : change?.share) ?? null,
  };
}
