#pragma once

#include <string>

namespace milkrun::planner {

/// A file for a library that writes only to a path. Where the system allows, it has no name in any folder,
/// so that nothing is left behind however the process ends.
class ScratchFile {
public:
    /// In the first of TMPDIR, /tmp, /var/tmp, `fallback` and the current folder that takes a file. Throws
    /// InputError if none does.
    explicit ScratchFile(const std::string& fallback);
    ScratchFile(const ScratchFile&) = delete;
    ScratchFile& operator=(const ScratchFile&) = delete;
    ~ScratchFile();

    [[nodiscard]] const std::string& folder() const { return folder_; }
    [[nodiscard]] const std::string& path() const { return path_; }
    /// What has been written to the path. Throws InputError.
    [[nodiscard]] std::string contents() const;

private:
    std::string folder_;
    std::string path_;
    int handle_ = -1;
    bool named_ = true;
};

}  // namespace milkrun::planner
