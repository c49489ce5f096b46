// Packs XML into a workbook, so that tests and the fuzzer get past the archive's checksums.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace fuzz {

using Parts = std::vector<std::pair<std::string, std::string>>;

/// A zip archive without compression. `claimed`, unless 0, is stated as each part's unpacked size.
inline std::string zip_of(const Parts& parts, std::size_t claimed = 0) {
  const auto bytes = [](std::size_t value, int count) {
    std::string out;
    for (; count > 0; --count, value >>= 8U) out += static_cast<char>(value & 0xFFU);
    return out;
  };
  std::string files;
  std::string directory;
  for (const auto& [name, content] : parts) {
    std::uint32_t crc = ~0U;
    for (const char c : content) {
      crc ^= static_cast<unsigned char>(c);
      for (int bit = 0; bit < 8; ++bit) crc = (crc >> 1U) ^ ((crc & 1U) * 0xEDB88320U);
    }
    const std::string facts = bytes(20, 10) + bytes(~crc, 4) + bytes(content.size(), 4) +
                              bytes(claimed == 0 ? content.size() : claimed, 4) +
                              bytes(name.size(), 4);
    directory.append("PK\x01\x02").append(bytes(20, 2)).append(facts).append(10, '\0');
    directory.append(bytes(files.size(), 4)).append(name);
    files.append("PK\x03\x04").append(facts).append(name).append(content);
  }
  return files + directory + "PK\x05\x06" + bytes(0, 4) + bytes(parts.size(), 2) +
         bytes(parts.size(), 2) + bytes(directory.size(), 4) + bytes(files.size(), 6);
}

/// `sheets` are titles and rows. `strings` and `styles` are the contents of those parts' root
/// elements. `settings` follow the list of sheets, and `merges` each sheet's rows.
inline Parts workbook_parts(const Parts& sheets, const std::string& strings = "",
                            const std::string& styles = "", const std::string& settings = "",
                            const std::string& merges = "") {
  Parts parts{{"xl/strings.xml", "<sst>" + strings + "</sst>"},
              {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
  std::string list;
  std::string links = R"(<Relationship Id="t" Type="r/sharedStrings" Target="strings.xml"/>)"
                      R"(<Relationship Id="s" Type="r/styles" Target="/xl/styles.xml"/>)";
  for (const auto& [title, rows] : sheets) {
    const std::string id = std::to_string(parts.size());
    list.append("<sheet name=\"").append(title).append("\" r:id=\"").append(id).append("\"/>");
    links.append("<Relationship Id=\"").append(id).append(R"(" Type="r/worksheet" Target=")");
    links.append(id).append(".xml\"/>");
    parts.emplace_back("xl/" + id + ".xml", "<x:worksheet><x:sheetData>" + rows + "</x:sheetData>");
    parts.back().second.append(merges).append("</x:worksheet>");
  }
  parts.emplace_back("xl/workbook.xml",
                     "<workbook><sheets>" + list + "</sheets>" + settings + "</workbook>");
  parts.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
  return parts;
}

}  // namespace fuzz
