#pragma once

namespace milkrun::routing {

/// Every guess at how fast one core is. They only share out a time limit among the stages of a command, so
/// without one they change no result, and a wrong guess costs a little quality at most.
struct MachineSpeed {
    double search_steps_per_second = 4e5;
    double day_steps_per_second = 9e4;
    /// In the certificate's unit of work: one leg priced at one load, for one batch of frequencies.
    double pricing_work_per_second = 1.8e8;
    /// A pass does a simple thing to one stop of a finished plan. Pricing it afresh takes about six.
    double stop_passes_per_second = 1e7;
};

inline constexpr MachineSpeed machine_speed;

}  // namespace milkrun::routing
