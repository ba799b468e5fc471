#include "clients/lcdproc/settings.hpp"

#include <algorithm>
#include <stdexcept>

#include "clients/lcdproc/lcdd.hpp"
#include "lib/util/encoding.hpp"
#include "lib/util/strings.hpp"

namespace ccb::lcdproc {
namespace {

class Section {
public:
    explicit Section(std::string name) : name_(std::move(name)) {}

    [[nodiscard]] std::string text(const char* key, const char* fallback = "") const {
        // Release 1.0 read [ccbd], whatever the driver was called.
        return config_get_string(name_.c_str(), key, 0,
                                 config_get_string("ccbd", key, 0, fallback));
    }

    [[noreturn]] void refuse(const char* key, std::string_view wanted) const {
        throw std::invalid_argument(
            concat(key, " in [", name_, "] must be ", wanted, ", not ", quote(text(key))));
    }

private:
    std::string name_;
};

std::optional<int> read_level(const Section& section, const char* key) {
    const auto level = parse_integer<int>(section.text(key));
    if (!section.text(key).empty() && (!level || *level < 0 || *level > 1000)) {
        section.refuse(key, "0 to 1000");
    }
    return level;
}

std::optional<Size> read_size(const Section& section) {
    const std::string text = ascii_lower(section.text("Size"));
    if (text.empty()) {
        return std::nullopt;
    }
    const std::size_t times = text.find('x');
    const Size size{parse_integer<int>(text.substr(0, times)).value_or(0),
                    parse_integer<int>(text.substr(times + 1)).value_or(0)};
    if (times == std::string::npos || size.width < 1 || size.width > 200 || size.height < 1 ||
        size.height > 4) {
        section.refuse("Size", "like 16x1, and at most 200x4");
    }
    return size;
}

std::string read_charset(const Section& section) {
    std::string charset = section.text("Charset", "ISO-8859-1");
    if (!is_known_charset(charset)) {
        section.refuse("Charset", "one that iconv -l lists");
    }
    return charset;
}

}  // namespace

Settings read_settings(const std::string& name) {
    const Section section(name);
    const std::string bus = ascii_lower(section.text("Bus", "system"));
    if (bus != "system" && bus != "session") {
        section.refuse("Bus", "system or session");
    }
    std::string indicators = valid_utf8(section.text("Indicators"));
    std::ranges::replace(indicators, ',', ' ');
    return {.section = name,
            .panel = section.text("Panel"),
            .session_bus = bus == "session",
            .size = read_size(section),
            .charset = read_charset(section),
            .contrast = read_level(section, "Contrast"),
            .brightness = read_level(section, "Brightness"),
            .off_brightness = read_level(section, "OffBrightness").value_or(0),
            .indicators = split_words(indicators)};
}

}  // namespace ccb::lcdproc
