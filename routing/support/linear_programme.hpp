#pragma once

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <vector>

#include "milkrun/routing/control.hpp"

namespace milkrun::routing {

/// Stops Clp at a deadline or an interrupt.
class StopWatcher final : public ClpEventHandler {
public:
    explicit StopWatcher(const Control& control) : control_(&control) {}
    int event(Event /*which*/) override { return control_->should_stop() ? stop_solving : go_on_solving; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new StopWatcher(*this); }

private:
    static constexpr int stop_solving = 0;
    static constexpr int go_on_solving = -1;

    const Control* control_;
};

/// Sparse rows or columns, one after another, as Clp takes them.
class SparseVectors {
public:
    void put(int index, double value) {
        if (value == 0) return;
        indices_.push_back(index);
        values_.push_back(value);
    }
    /// Ends one vector. `figure` is a column's cost, or the least that a row must reach.
    void close(double figure) {
        starts_.push_back(static_cast<CoinBigIndex>(indices_.size()));
        figures_.push_back(figure);
    }

    void add_as_columns(ClpSimplex& programme) const {
        if (figures_.empty()) return;
        programme.addColumns(count(), nullptr, nullptr, figures_.data(), starts_.data(), indices_.data(),
                             values_.data());
    }
    void add_as_rows(ClpSimplex& programme) const {
        if (figures_.empty()) return;
        programme.addRows(count(), figures_.data(), nullptr, starts_.data(), indices_.data(), values_.data());
    }

private:
    [[nodiscard]] int count() const { return static_cast<int>(figures_.size()); }

    std::vector<CoinBigIndex> starts_{0};
    std::vector<int> indices_;
    std::vector<double> values_;
    std::vector<double> figures_;
};

}  // namespace milkrun::routing
