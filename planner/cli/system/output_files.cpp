#include "milkrun/planner/cli/system/output_files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <list>

#include "milkrun/planner/support/diagnostics.hpp"
#include "milkrun/planner/support/text.hpp"

namespace milkrun::planner {
namespace {

namespace fs = std::filesystem;

InputError unwritable(const std::string& name) {
    const bool full = errno == ENOSPC || errno == EDQUOT || errno == EFBIG;
    return {name, fmt::format("cannot be written: {}. {}", std::generic_category().message(errno),
                              full ? "Make room, or choose another place; earlier output is intact."
                                   : "Choose a folder that exists and that you may write to.")};
}

/// While this lives, the signals that could end the process wait, so that none leaves a pending file behind.
class SignalsHeld {
public:
    SignalsHeld() {
        sigset_t held;
        sigemptyset(&held);
        for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&held, signal);
        pthread_sigmask(SIG_BLOCK, &held, &before_);
    }
    SignalsHeld(const SignalsHeld&) = delete;
    SignalsHeld& operator=(const SignalsHeld&) = delete;
    ~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

private:
    sigset_t before_{};
};

/// A file beside its target, which takes the target's place in one step, or else is removed.
class PendingFile {
public:
    PendingFile(std::string name, fs::path target) : name_(std::move(name)), target_(std::move(target)) {
        for (int attempt = 0; handle_ < 0; ++attempt) {
            path_ = target_.parent_path() / fmt::format(".milkrun-{}-{}.tmp", getpid(), attempt);
            handle_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC,
                           DEFFILEMODE);  // NOLINT(*-vararg)
            if (handle_ < 0 && errno != EEXIST) throw unwritable(name_);
        }
    }
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;
    ~PendingFile() {
        close(handle_);
        unlink(path_.c_str());
    }

    void fill(std::string_view bytes) {
        inherit_from_target();
        while (!bytes.empty()) {
            const ssize_t written = ::write(handle_, bytes.data(), bytes.size());
            if (written < 0 && errno != EINTR) throw unwritable(name_);
            bytes.remove_prefix(std::max<ssize_t>(written, 0));
        }
        const bool synced = fsync(handle_) == 0;
        if (!synced && errno != EINVAL) throw unwritable(name_);
    }

    void publish() {
        const bool renamed = rename(path_.c_str(), target_.c_str()) == 0;
        if (!renamed) throw unwritable(name_);
    }

private:
    /// Takes over the owner, the group and the permissions, as far as this user may set them.
    void inherit_from_target() const {
        struct stat earlier {};
        const bool exists = stat(target_.c_str(), &earlier) == 0;
        if (!exists) return;
        constexpr auto unchanged = static_cast<uid_t>(-1);
        for (const uid_t owner : {earlier.st_uid, unchanged}) {
            const bool changed = fchown(handle_, owner, earlier.st_gid) == 0;
            if (changed) break;
        }
        fchmod(handle_, earlier.st_mode & ALLPERMS);
    }

    std::string name_;
    fs::path target_;
    fs::path path_;
    int handle_ = -1;
};

}  // namespace

OutputFiles::OutputFiles(const std::vector<std::string>& paths, Writers writers,
                         const std::vector<std::string>& inputs)
    : writers_(std::move(writers)) {
    for (const std::string& name : paths) {
        if (!writers_.contains(extension_of(name))) {
            std::vector<std::string> known;
            for (const auto& entry : writers_) known.push_back(entry.first);
            throw InputError(
                name, fmt::format("this command cannot write such a file. End its name with one of: {}.",
                                  joined(known, " ")));
        }
        std::error_code failure;
        const fs::path path = fs::weakly_canonical(fs::absolute(name), failure);
        errno = failure.value();
        if (failure) throw unwritable(name);
        if (std::any_of(inputs.begin(), inputs.end(),
                        [&](const std::string& input) { return fs::equivalent(input, path, failure); })) {
            throw InputError(
                name, "is an input of this command, and will not be written over. Choose another name.");
        }
        if (fs::exists(path, failure)) {
            if (!fs::is_regular_file(path, failure))
                throw InputError(name, "is a folder or a device. Give the name of a file.");
            if (access(path.c_str(), W_OK) != 0) throw unwritable(name);
        }
        const SignalsHeld held;
        const PendingFile trial(name, path);
        targets_.push_back({name, path});
    }
}

bool OutputFiles::wants(std::string_view extension) const {
    return std::any_of(targets_.begin(), targets_.end(),
                       [&](const Target& target) { return extension_of(target.name) == extension; });
}

void OutputFiles::write() const {
    std::vector<std::string> contents;
    for (const Target& target : targets_) contents.push_back(writers_.at(extension_of(target.name))());
    const SignalsHeld held;
    std::list<PendingFile> pending;
    for (std::size_t at = 0; at < targets_.size(); ++at) {
        pending.emplace_back(targets_[at].name, targets_[at].path);
        pending.back().fill(contents[at]);
    }
    for (PendingFile& file : pending) file.publish();
}

}  // namespace milkrun::planner
