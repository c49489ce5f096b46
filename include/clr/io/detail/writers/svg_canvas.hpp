// The few shapes that the pictures are made of.
#pragma once

#include <clr/io/detail/writers/printer.hpp>
#include <clr/metric/points.hpp>
#include <ostream>
#include <string>
#include <string_view>

namespace clr::detail {

/// At most `bytes` of a user's text, as XML character data.
inline std::string xml_text(std::string_view text, std::size_t bytes = 200) {
  const std::string plain = excerpt(text, bytes);
  std::string result;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const std::string_view three = std::string_view(plain).substr(i, 3);
    if (three == "\xEF\xBF\xBE" || three == "\xEF\xBF\xBF") {
      i += 2;  // XML forbids U+FFFE and U+FFFF.
    } else if (three.find_first_of("&<>") == 0) {
      result += plain[i] == '&' ? "&amp;" : plain[i] == '<' ? "&lt;" : "&gt;";
    } else {
      result += plain[i];
    }
  }
  return result;
}

/// A white picture, in pixels. A `style` is XML attributes, each after a space. Texts are XML.
class SvgCanvas : public Printer {
 public:
  SvgCanvas(std::ostream& out, double width, double height, std::string_view title) : Printer(out) {
    (*this)(R"(<svg xmlns="http://www.w3.org/2000/svg" width=")", width, R"(" height=")", height,
            R"(" viewBox="0 0 )", width, ' ', height,
            R"(" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#222">)",
            "\n<title>", title, "</title>\n", R"(<rect width="100%" height="100%" fill="#fff"/>)",
            '\n');
  }

  void close() {
    (*this)("</svg>\n");
    finish();
  }

  void text(Point place, std::string_view words, std::string_view style = "") {
    (*this)("<text x=\"", pixels(place.x), "\" y=\"", pixels(place.y), '"', style, '>', words,
            "</text>\n");
  }

  /// A white copy underneath keeps the text readable over lines in every renderer.
  void haloed_text(Point place, std::string_view words, const std::string& style) {
    text(place, words, style + R"( stroke="#fff" stroke-width="3" stroke-linejoin="round")");
    text(place, words, style);
  }

  void box(Point corner, Point size, std::string_view fill, std::string_view style = "",
           std::string_view title = "") {
    (*this)("<rect x=\"", pixels(corner.x), "\" y=\"", pixels(corner.y), "\" width=\"",
            pixels(size.x), "\" height=\"", pixels(size.y), "\" fill=\"", fill, '"', style);
    end_shape("rect", title);
  }

  void dot(Point centre, double radius, std::string_view fill, std::string_view title = "") {
    (*this)("<circle cx=\"", pixels(centre.x), "\" cy=\"", pixels(centre.y), "\" r=\"",
            with_decimals(radius, 2), "\" fill=\"", fill, '"');
    end_shape("circle", title);
  }

  void cross(Point centre, double radius, std::string_view colour, std::string_view title = "") {
    const std::string side = with_decimals(2 * radius, 2);
    (*this)("<path d=\"M", pixels(centre.x - radius), ' ', pixels(centre.y - radius), 'l', side,
            ' ', side, "m0 -", side, "l-", side, ' ', side, "\" stroke=\"", colour,
            "\" stroke-width=\"", with_decimals(0.45 * radius, 2), '"');
    end_shape("path", title);
  }

 private:
  static std::string pixels(double value) { return with_decimals(value, 1); }

  void end_shape(std::string_view tag, std::string_view title) {
    title.empty() ? (*this)("/>\n") : (*this)("><title>", title, "</title></", tag, ">\n");
  }
};

}  // namespace clr::detail
