#include "milkrun/routing/certificate/pricing/load_lanes.hpp"

namespace milkrun::routing {

LoadLanes::LoadLanes(const WalkModel& model, const Batch& batch, int load)
    : is_continuous_(batch.continuous) {
    const auto room = [&](int lane) {
        return model.room(model.shape.lines[batch.line], batch.frequency.at(lane));
    };
    while (first_ + 1 < batch.used && room(first_) < load) ++first_;
    if (first_ > 0 && batch.continuous)
        share_below_ = static_cast<float>((room(first_) - load) / (room(first_) - room(first_ - 1)));
    for (int lane = 0; lane < Batch::lanes; ++lane)
        barred_.at(lane) = lane < first_ || lane >= batch.used ? never : 0;
}

LoadLanes::Least LoadLanes::least_of(const Lanes& values) const {
    Least least;
    for (int lane = first_; lane < Batch::lanes; ++lane) {
        if (values[lane] + barred_[lane] < least.value) least = {values[lane], lane};
    }
    if (share_below_ > 0 && chord(values) < least.value) least = {chord(values), first_, true};
    return least;
}

Lanes LoadLanes::outgrown() const {
    Lanes lanes{};
    for (int lane = 0; lane < first_ - (is_continuous_ ? 1 : 0); ++lane) lanes.at(lane) = never;
    return lanes;
}

}  // namespace milkrun::routing
