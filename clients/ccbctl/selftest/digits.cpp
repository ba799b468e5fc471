#include "clients/ccbctl/selftest/digits.hpp"

namespace ccb::cli {
namespace {

// The daemon lists the figures only of a row with odd digits.
DigitRow read_row(const Checkup& test, const std::string& area, unsigned count) {
    DigitRow row{area, std::vector<std::string>(count, "0123456789")};
    std::istringstream listed(
        test.setting(area.empty() ? "figures" : "areas." + area + ".figures"));
    if (!listed.view().empty()) {
        for (std::string& figures : row.figures) {
            figures.clear();
            std::getline(listed, figures, ',');
        }
    }
    return row;
}

}  // namespace

std::string DigitRow::fill(std::string_view pattern) const {
    std::string text;
    for (const std::string& drawable : figures) {
        const char wanted = pattern[text.size() % pattern.size()];
        if (wanted == ' ' || drawable.empty()) {
            text += ' ';
        } else {
            text += drawable.find(wanted) == std::string::npos ? drawable.back() : wanted;
        }
    }
    return text;
}

std::string DigitRow::where() const {
    return area.empty() ? "" : " in the area " + quote(area);
}

std::vector<DigitRow> digit_rows(const Checkup& test) {
    std::vector<DigitRow> rows;
    if (const unsigned columns = test.client.geometry().columns; columns > 0) {
        rows.push_back(read_row(test, "", columns));
    }
    for (const auto& [area, count] : test.client.areas_with("digits")) {
        rows.push_back(read_row(test, area, count));
    }
    return rows;
}

void blank_rows(Checkup& test, const std::vector<DigitRow>& rows) {
    for (const DigitRow& row : rows) {
        test.show_on_digits("", row.area);
    }
}

}  // namespace ccb::cli
