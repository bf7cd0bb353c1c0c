#include <unistd.h>

#include <csignal>
#include <ctime>
#include <iostream>

#include "milkrun/planner/cli/run.hpp"

namespace {

/// A shell reports a process that a signal ended as this plus the signal's number.
constexpr int signal_status = 128;
/// A signal that comes sooner after the first may be the same one, sent to the process and to its group.
constexpr std::time_t seconds_before_giving_up = 2;

std::atomic<bool> interrupted = false;
std::atomic<int> first_signal = 0;
std::atomic<std::time_t> interrupted_at = 0;

/// The first Ctrl-C or SIGTERM asks for the best plan so far; one that comes a while later gives up.
extern "C" void on_interrupt(int signal) {
    const std::time_t now = std::time(nullptr);
    if (interrupted) {
        if (now >= interrupted_at + seconds_before_giving_up) _exit(signal_status + signal);
        return;
    }
    first_signal = signal;
    interrupted_at = now;
    interrupted = true;
}

}  // namespace

int main(int count, char** words) {
    using milkrun::planner::Exit;
    std::signal(SIGINT, on_interrupt);
    std::signal(SIGTERM, on_interrupt);
    // A closed pipe or a file size limit then fails the write, which is reported and cleaned up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    milkrun::planner::Console console(std::cout, std::cerr, isatty(STDERR_FILENO) == 1, &interrupted);
    const Exit status = milkrun::planner::run({words + 1, words + count}, console);
    return status == Exit::interrupted ? signal_status + first_signal : static_cast<int>(status);
}
