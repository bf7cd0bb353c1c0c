#include <unistd.h>

#include <csignal>
#include <ctime>
#include <iostream>

#include "milkrun/planner/cli/commands.hpp"

namespace {

std::atomic<bool> interrupted = false;
std::atomic<std::time_t> interrupted_at = 0;

/// The first Ctrl-C asks for the best plan so far; one that comes a while later gives up.
extern "C" void on_interrupt(int /*signal*/) {
    if (!interrupted.exchange(true)) interrupted_at = std::time(nullptr);
    if (interrupted_at != 0 && std::time(nullptr) > interrupted_at + 1) _exit(130);
}

}  // namespace

int main(int count, char** words) {
    std::signal(SIGINT, on_interrupt);
    // A closed pipe or a file size limit then fails the write, which is reported and cleaned up.
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    milkrun::planner::Console console(std::cout, std::cerr, isatty(STDERR_FILENO) == 1, &interrupted);
    return static_cast<int>(milkrun::planner::run({words + 1, words + count}, console));
}
