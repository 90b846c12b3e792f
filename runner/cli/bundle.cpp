#include "cli/bundle.h"

namespace pixtex::cli {
namespace {

// Links are followed, so that messages name the checkout's files and not the build tree's.
std::filesystem::path bundled_folder(const char* name) {
  return std::filesystem::weakly_canonical(own_executable().parent_path() / PIXTEX_DATA_FROM_BIN /
                                           name);
}

}  // namespace

std::filesystem::path own_executable() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::filesystem::path bundled_cases() { return bundled_folder("cases"); }
std::filesystem::path bundled_spec() { return bundled_folder("spec"); }
std::filesystem::path bundled_citations() { return bundled_folder("citations.txt"); }
std::filesystem::path bundled_libraries() {
  return own_executable().parent_path().parent_path() / "lib";
}

}  // namespace pixtex::cli
