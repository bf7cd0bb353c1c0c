#include "milkrun/planner/cli/system/console.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {

double Console::seconds() const {
    return std::chrono::duration<double>(routing::Clock::now() - started_).count();
}

void Console::print(std::string_view result) {
    clear_progress();
    errno = 0;
    results_ << result << std::flush;
    if (results_) return;
    throw InputError("standard output", fmt::format("cannot be written: {}. Use -o FILE to keep the result.",
                                                    std::generic_category().message(errno)));
}

void Console::say(std::string_view message) {
    clear_progress();
    for (const std::string_view line : split(message, '\n')) messages_ << printable(line) + '\n';
}

void Console::remark(std::string_view message) {
    if (!quiet_) say(message);
}

void Console::warn(const Diagnostics& diagnostics) {
    for (; warnings_said_ < diagnostics.warnings().size(); ++warnings_said_)
        say("warning: " + diagnostics.warnings()[warnings_said_]);
}

void Console::show_progress(std::string_view stage, double done) {
    constexpr int cells = 30;
    constexpr double seconds_between_draws = 0.1;
    const double now = seconds();
    if (!live_ || quiet_ || now < drawn_at_ + seconds_between_draws) return;
    drawn_at_ = now;
    bar_shown_ = true;
    const std::string bar(static_cast<std::size_t>(std::clamp(done, 0.0, 1.0) * cells), '#');
    messages_ << fmt::format("\r{:<8}[{:.<{}}] {:3.0f}% {:5.1f} s  Ctrl-C keeps the work\x1b[K", stage, bar,
                             cells, 100 * done, now)
              << std::flush;
}

void Console::log_progress(std::string_view stage, double done) {
    show_progress(stage, done);
    const int tenths = static_cast<int>(10 * done);
    if (live_ || tenths <= tenths_logged_) return;
    tenths_logged_ = tenths;
    remark(fmt::format("{}: {:.0f}% after {:.1f} s", stage, 100 * done, seconds()));
}

void Console::clear_progress() {
    if (bar_shown_) messages_ << "\r\x1b[K" << std::flush;
    bar_shown_ = false;
}

}  // namespace milkrun::planner
