#include <cstddef>
#include <cstdint>
#include <string_view>

#include "map.hpp"
#include "readers.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  // Reading a map starts threads, which is too slow for every input.
  if (bytes.starts_with("<osm")) {
    fuzz::is_map(bytes);
  } else {
    fuzz::read_every_way(bytes);
  }
  return 0;
}
