#include <fstream>
#include <iterator>

#include "fuzz/readers.hpp"
#include "helpers.hpp"

namespace io_test {
namespace {

TEST_CASE("the fuzzer's seeds are accepted, and its findings do no harm") {
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(tests_folder() / "fuzz" / "corpus")) {
    // The tests of the roads replay OpenStreetMap's files.
    if (entry.is_directory() || entry.path().extension() == ".osm") continue;
    CAPTURE(entry.path());
#ifndef CLR_HAS_XLSX
    if (entry.path().filename().string().starts_with("workbook")) continue;
#endif
    std::ifstream in(entry.path(), std::ios::binary);
    const int accepted = fuzz::read_every_way(std::string(std::istreambuf_iterator<char>(in), {}));
    CHECK((accepted > 0 || entry.path().filename().string().starts_with("finding")));
  }
}

}  // namespace
}  // namespace io_test
