#pragma once

#include <iosfwd>

#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/routing/control.hpp"

namespace milkrun::planner {

/// Where a command's words go, and what it hears of the world.
class Console {
public:
    /// With `live`, `messages` is a terminal and gets a progress bar.
    Console(std::ostream& results, std::ostream& messages, bool live = false,
            const std::atomic<bool>* interrupt = nullptr)
        : results_(results), messages_(messages), live_(live), interrupt_(interrupt) {}

    [[nodiscard]] const std::atomic<bool>* interrupt() const { return interrupt_; }
    [[nodiscard]] bool interrupted() const { return interrupt_ != nullptr && interrupt_->load(); }
    [[nodiscard]] routing::Clock::time_point started() const { return started_; }
    [[nodiscard]] double seconds() const;
    void be_quiet(bool quiet) { quiet_ = quiet; }

    /// Throws InputError if the result cannot be written.
    void print(std::string_view result);
    void say(std::string_view message);
    /// Says it unless quiet.
    void remark(std::string_view message);
    /// Says the warnings that it has not said yet.
    void warn(const Diagnostics& diagnostics);
    void show_progress(std::string_view stage, double done);
    /// The same, but where there is no terminal it says each tenth on a line.
    void log_progress(std::string_view stage, double done);

private:
    void clear_progress();

    std::ostream& results_;
    std::ostream& messages_;
    bool live_;
    bool quiet_ = false;
    const std::atomic<bool>* interrupt_;
    routing::Clock::time_point started_ = routing::Clock::now();
    double drawn_at_ = 0;
    int tenths_logged_ = 0;
    bool bar_shown_ = false;
    std::size_t warnings_said_ = 0;
};

}  // namespace milkrun::planner
