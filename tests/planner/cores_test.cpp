#include "milkrun/planner/cli/system/cores.hpp"

#include <sched.h>

#include "planner/workspace.hpp"

namespace milkrun::planner {
namespace {

void put(const std::filesystem::path& path, std::string_view text) {
    std::filesystem::create_directories(path.parent_path());
    write(path.string(), text);
}

TEST_CASE_FIXTURE(Workspace, "the tightest quota of a version 2 group and those above it counts") {
    CHECK_FALSE(cpu_quota(".").has_value());
    put("proc/self/cgroup", "0::/jobs/night:7\n");
    put("sys/fs/cgroup/jobs/night:7/cpu.max", "max 100000\n");
    CHECK_FALSE(cpu_quota(".").has_value());
    put("sys/fs/cgroup/cpu.max", "800000 100000\n");
    CHECK(cpu_quota(".") == 8);
    put("sys/fs/cgroup/jobs/night:7/cpu.max", "75000 50000\n");
    CHECK(cpu_quota(".") == 1.5);
}

TEST_CASE_FIXTURE(Workspace, "a version 1 quota counts, also in a container that mounts only its own group") {
    put("proc/self/cgroup", "5:cpuset:/box\n4:cpu,cpuacct:/box/1f\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    CHECK_FALSE(cpu_quota(".").has_value());
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "300000\n");
    CHECK(cpu_quota(".") == 3);
}

#ifdef __linux__
TEST_CASE("a process that is pinned to one core uses one") {
    cpu_set_t before;
    REQUIRE(sched_getaffinity(0, sizeof before, &before) == 0);
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    REQUIRE(sched_setaffinity(0, sizeof one, &one) == 0);
    CHECK(usable_cores() == 1);
    sched_setaffinity(0, sizeof before, &before);
}
#endif

}  // namespace
}  // namespace milkrun::planner
