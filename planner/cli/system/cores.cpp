#include "milkrun/planner/cli/system/cores.hpp"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <sstream>
#include <thread>

#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

namespace fs = std::filesystem;

int cores_in_affinity() {
#ifdef __linux__
    cpu_set_t cores;
    const bool known = sched_getaffinity(0, sizeof cores, &cores) == 0;
    if (known) return CPU_COUNT(&cores);
#endif
    return static_cast<int>(std::thread::hardware_concurrency());
}

/// No limit reads "max" in version 2, and -1 in version 1.
std::optional<double> quota_in(const fs::path& group) {
    double quota = 0;
    double period = 0;
    std::ifstream(group / "cpu.max") >> quota >> period;
    if (period == 0) {
        std::ifstream(group / "cpu.cfs_quota_us") >> quota;
        std::ifstream(group / "cpu.cfs_period_us") >> period;
    }
    if (quota <= 0 || period <= 0) return std::nullopt;
    return quota / period;
}

}  // namespace

std::optional<double> cpu_quota(const fs::path& root) {
    std::optional<double> tightest;
    std::ifstream groups(root / "proc/self/cgroup");
    std::ostringstream listing;
    listing << groups.rdbuf();
    const std::string lines = listing.str();
    for (const std::string_view line : split(lines, '\n')) {
        // The hierarchy, its controllers (none in version 2), the group.
        const auto fields = split(line, ':');
        if (fields.size() < 3) continue;
        const auto controllers = split(fields[1], ',');
        if (!fields[1].empty() && std::count(controllers.begin(), controllers.end(), "cpu") == 0) continue;
        const fs::path mount = root / "sys/fs/cgroup" / (fields[1].empty() ? "" : "cpu");
        // In a container, the mount may begin below the top, so that only the last of these exists.
        fs::path group = fs::path(line.substr(fields[0].size() + fields[1].size() + 2)).relative_path();
        for (;; group = group.parent_path()) {
            const std::optional<double> quota = quota_in(mount / group);
            if (quota && (!tightest || quota < tightest)) tightest = quota;
            if (group.empty()) break;
        }
    }
    return tightest;
}

int usable_cores() {
    const double cores = cores_in_affinity();
    const double allowed = std::ceil(cpu_quota("/").value_or(cores));
    return std::max(1, static_cast<int>(std::min(cores, allowed)));
}

std::string processor_name() {
    std::ifstream info("/proc/cpuinfo");
    for (std::string line; std::getline(info, line);) {
        if (line.starts_with("model name")) return tidy(std::string_view(line).substr(line.find(':') + 1));
    }
    return "unknown";
}

}  // namespace milkrun::planner
