#include "milkrun/planner/output/scratch_file.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "milkrun/planner/support/diagnostics.hpp"

namespace milkrun::planner {

ScratchFile::ScratchFile(const std::string& fallback) {
    const char* chosen = std::getenv("TMPDIR");
    for (const char* folder : {chosen, "/tmp", "/var/tmp", fallback.c_str(), "."}) {
        if (folder == nullptr || *folder == '\0') continue;
        folder_ = folder;
        path_ = folder_ + "/.milkrun-XXXXXX";
        handle_ = mkstemp(path_.data());
        if (handle_ >= 0) break;
    }
    if (handle_ < 0)
        throw InputError("TMPDIR",
                         "no temporary file can be made. Set it to a folder that can be written to.");
    const std::string by_handle = "/proc/self/fd/" + std::to_string(handle_);
    if (access(by_handle.c_str(), W_OK) != 0) return;
    unlink(path_.c_str());
    path_ = by_handle;
    named_ = false;
}

ScratchFile::~ScratchFile() {
    close(handle_);
    if (named_) unlink(path_.c_str());
}

std::string ScratchFile::contents() const {
    std::string bytes(std::filesystem::file_size(path_), '\0');
    std::ifstream stream(path_, std::ios::binary);
    stream.read(bytes.data(), std::ssize(bytes));
    if (!stream)
        throw InputError(folder_, "a temporary file cannot be read back. Set TMPDIR to another folder.");
    return bytes;
}

}  // namespace milkrun::planner
