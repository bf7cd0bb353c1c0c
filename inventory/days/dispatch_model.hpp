#pragma once

#include "milkrun/inventory/days/horizon.hpp"
#include "milkrun/inventory/days/stock_chooser.hpp"
#include "milkrun/inventory/days/trip_model.hpp"

namespace milkrun::inventory {

/// By retailer, the stock to end with. None where the safety stock will do.
using ClosingStocks = std::vector<std::optional<double>>;

/// A scenario's next days as a problem of trips on days, in which each retailer keeps to a corridor.
///
/// A corridor asks for no more than the retailer could get if it had all the trucks and the depot's stock to
/// itself. Retailers that neither need a drop nor would gain by one are no sites.
class DispatchModel final : public TripModel {
public:
    DispatchModel(const Scenario& source, const Horizon& days, const ClosingStocks& closing);

    /// The problem with other corridors, by node.
    [[nodiscard]] routing::days::Problem with(std::vector<Corridor> corridors) const;
    [[nodiscard]] const std::vector<Corridor>& corridors() const { return chooser_->corridors(); }

    const Horizon& horizon;

private:
    [[nodiscard]] StockChooser::Access access_to(int site) const;
    [[nodiscard]] Corridor corridor_of(int site, const StockChooser::Access& access,
                                       std::optional<double> closing) const;

    std::shared_ptr<const StockChooser> chooser_;
};

}  // namespace milkrun::inventory
