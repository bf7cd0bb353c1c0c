#include "milkrun/planner/cli/commands/commands.hpp"

#include "milkrun/planner/output/json.hpp"
#include "milkrun/planner/output/terminal.hpp"

namespace milkrun::planner {

Exit run_bounds(const Session& session) {
    const Arguments& arguments = session.arguments;
    const LoadedScenario loaded = session.load_scenario();
    inventory::BoundsStudy study;
    const OutputFiles outputs(arguments.outputs,
                              {{".json", [&] { return bounds_json(loaded.scenario, study); }}}, loaded.files);
    study = inventory::study_bounds(loaded.scenario);
    study.notes.insert(study.notes.begin(), loaded.notes.begin(), loaded.notes.end());
    return session.finish(
        outputs, arguments.json ? bounds_json(loaded.scenario, study) : bounds_text(loaded.scenario, study),
        true);
}

}  // namespace milkrun::planner
