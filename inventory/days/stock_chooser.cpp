#include "milkrun/inventory/days/stock_chooser.hpp"

#include "milkrun/routing/tuning/days.hpp"

namespace milkrun::inventory {
namespace {

using routing::days::Rate;
using routing::days::Rates;
using ByDay = std::array<double, routing::days::max_days>;

/// The programme itself. Its stages are days, in either order.
class DropProgramme {
public:
    struct Stage {
        int day = 0;
        /// Of the total after it. Neither falls from one stage to the next.
        double least = 0;
        double most = 0;
    };

    void set_site(const Corridor& corridor, const StockChooser::Access& access, Rates& rates) {
        corridor_ = &corridor;
        access_ = access;
        rates_ = &rates;
    }

    /// Returns whether there are such drops. With `may_fall_short`, only shortage counts, and not holding.
    bool forward(const ByDay& least, const ByDay& most, bool may_fall_short, Drops& drops) {
        stages_.clear();
        for (int day = 0; day < corridor_->days(); ++day) stages_.push_back({day, least[day], most[day]});
        may_fall_short_ = may_fall_short;
        const bool found = run(drops);
        std::reverse(drops.begin(), drops.end());
        return found;
    }

    /// The total then counts what arrives on a day or later.
    bool backward(const ByDay& least, const ByDay& most, Drops& drops) {
        const int days = corridor_->days();
        const double whole = least[days - 1];
        stages_.clear();
        for (int day = days - 1; day > 0; --day)
            stages_.push_back({day, whole - most[day - 1], whole - least[day - 1]});
        stages_.push_back({0, whole, whole});
        may_fall_short_ = false;
        return whole <= most[days - 1] + corridor_->tolerance && run(drops);
    }

private:
    struct Label {
        double total = 0;
        double cost = 0;
        int parent = 0;  ///< In `labels_`.
    };

    /// The drops come out from the last stage to the first.
    bool run(Drops& drops) {
        labels_.assign(1, {});
        first_open_ = 1;
        std::size_t first_before = 0;
        for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
            extend(stage, first_before);
            if (first_open_ == labels_.size()) return false;
            first_before = first_open_;
            first_open_ = labels_.size();
        }
        drops.clear();
        const Label* label = &labels_.back();
        for (std::size_t left = stages_.size(); left > 0; --left) {
            const Label* before = &labels_[label->parent];
            if (label->total > before->total)
                drops.push_back({stages_[left - 1].day, label->total - before->total});
            label = before;
        }
        return true;
    }

    void extend(std::size_t index, std::size_t first_before) {
        const Stage& stage = stages_[index];
        const double widest = std::min(access_.largest_drop, stage.most - labels_.back().total);
        std::span<const Rate> rates;
        if (has_day(access_.open_days, stage.day) && widest > corridor_->tolerance)
            rates = rates_->rates(stage.day, widest);
        for (std::size_t parent = first_before; parent < first_open_; ++parent) {
            const Label from = labels_[parent];
            const auto reach = [&](double total, double charge) {
                add(stage, {total, from.cost + charge, static_cast<int>(parent)});
            };
            reach(from.total, 0);
            const double fullest = std::min(stage.most, from.total + access_.largest_drop);
            if (rates.empty() || fullest - from.total <= corridor_->tolerance) continue;
            reach(fullest, charge_for(rates, fullest - from.total));
            if (from.total + rates.front().room >= fullest) continue;
            for (const Rate& rate : rates) {
                if (rate.room > corridor_->tolerance && from.total + rate.room < fullest)
                    reach(from.total + rate.room, rate.cost);
            }
            // An overload goes no further than to last one more stage.
            for (std::size_t later = index; later < stages_.size() && stages_[later].least < fullest;
                 ++later) {
                const double drop = stages_[later].least - from.total;
                if (drop > rates.front().room + corridor_->tolerance)
                    reach(stages_[later].least, charge_for(rates, drop));
            }
        }
    }

    [[nodiscard]] static double charge_for(std::span<const Rate> rates, double quantity) {
        constexpr double rounding = 1e-12;
        double least = infinity;
        for (const Rate& rate : rates) least = std::min(least, rate.cost_of(quantity * (1 - rounding)));
        return least;
    }

    /// A stage's labels stay in order of falling total and falling cost.
    void add(const Stage& stage, Label label) {
        if (may_fall_short_) {
            label.cost += corridor_->cost_of_shortfall(stage.day, label.total);
        } else if (label.total >= stage.least - corridor_->tolerance) {
            label.cost -= std::abs(corridor_->per_unit_day) * label.total;
        } else {
            return;
        }
        auto place = labels_.begin() + std::ptrdiff_t(first_open_);
        for (; place != labels_.end() && place->total >= label.total; ++place) {
            if (place->cost <= label.cost) return;
            if (place->total == label.total) break;
        }
        auto beaten = place;
        while (beaten != labels_.end() && beaten->cost >= label.cost) ++beaten;
        if (beaten != place) {
            *place = label;
            labels_.erase(place + 1, beaten);
            return;
        }
        labels_.insert(place, label);
        if (labels_.size() - first_open_ > routing::day_tuning.quantities.most_labels) thin_out();
    }

    /// Drops the label that saves least over the next larger one.
    void thin_out() {
        const auto saving = [&](std::size_t at) { return labels_[at - 1].cost - labels_[at].cost; };
        std::size_t least = first_open_ + 1;
        for (std::size_t at = least; at < labels_.size(); ++at) {
            if (saving(at) < saving(least)) least = at;
        }
        labels_.erase(labels_.begin() + std::ptrdiff_t(least));
    }

    const Corridor* corridor_ = nullptr;
    StockChooser::Access access_;
    Rates* rates_ = nullptr;
    bool may_fall_short_ = false;
    std::vector<Stage> stages_;
    std::vector<Label> labels_;   ///< Of all stages so far.
    std::size_t first_open_ = 0;  ///< The first label of the stage at hand.
};

void add_up(const Drops& drops, int days, ByDay& totals) {
    for (int day = 0; day < days; ++day) {
        double total = 0;
        for (const Drop& drop : drops) total += drop.day <= day ? drop.quantity : 0;
        totals[day] = total;
    }
}

}  // namespace

double StockChooser::choose(int site, Rates& rates, Drops& drops) const {
    thread_local DropProgramme programme;
    const Corridor& corridor = corridors_[site];
    const int days = corridor.days();
    programme.set_site(corridor, access_[site], rates);
    ByDay least;
    ByDay most;
    double supply = infinity;  // A drop must leave the depot enough for the later days too.
    for (int day = days - 1; day >= 0; --day) {
        supply = std::min(supply, std::max(0.0, rates.supply_left(day)));
        least[day] = corridor.least[day];
        most[day] = std::min(corridor.most[day], supply);
    }
    ByDay totals;
    if (corridor.may_fall_short()) {
        least[days - 1] = corridor.wish;
        programme.forward(least, most, true, drops);
        add_up(drops, days, totals);
        for (int day = 0; day < days; ++day) least[day] = std::min(least[day], totals[day]);
    }
    bool found = false;
    if (corridor.per_unit_day < 0) {
        found = programme.forward(least, most, false, drops);
    } else {
        found = programme.backward(least, most, drops);
    }
    if (!found) return infinity;
    add_up(drops, days, totals);
    return corridor.cost(totals);
}

}  // namespace milkrun::inventory
