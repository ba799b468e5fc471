#include "host/font_file.hpp"

#include <algorithm>
#include <fstream>
#include <set>
#include <span>
#include <utility>

#include <freetype/freetype.h>

#include "lib/util/strings.hpp"

namespace ccb::host {
namespace {

constexpr std::size_t cached_glyphs = 4096;  // More than the longest text can have kinds of.
constexpr unsigned largest_glyph = 32;
constexpr int units_per_dot = 64;

// A bitmap font takes the nearest size that it has.
FT_Error select_size(FT_Face face, unsigned pixel_height) {
    if (FT_IS_SCALABLE(face)) {
        return FT_Set_Pixel_Sizes(face, 0, pixel_height);
    }
    const std::span sizes(face->available_sizes, static_cast<std::size_t>(face->num_fixed_sizes));
    const auto best = std::ranges::min_element(sizes, {}, [&](const FT_Bitmap_Size& size) {
        return std::abs(size.height - static_cast<int>(pixel_height));
    });
    return FT_Select_Size(face, static_cast<int>(best - sizes.begin()));
}

// Some fonts fill their gaps with empty glyphs, so only a space may have no dots.
bool is_placeholder(char32_t codepoint, const Glyph& glyph) {
    constexpr std::u32string_view spaces = U" \u00A0\u202F\u205F\u2800\u3000";
    const bool space = spaces.find(codepoint) != std::u32string_view::npos ||
                       (codepoint >= 0x2000 && codepoint <= 0x200A);
    return !space && std::ranges::all_of(glyph.rows, [](std::uint32_t row) { return row == 0; });
}

// Debian's Terminus has a file for each encoding, of which the one for Unicode is wanted.
bool is_file_of_font(const std::string& file, const std::string& name) {
    if (file == name) {
        return true;
    }
    const bool metrics = file.ends_with(".afm") || file.ends_with(".pfm");
    return !metrics && (file.starts_with(name + '.') || file.starts_with(name + "_unicode."));
}

}  // namespace

// Left to itself FreeType maps the file, and then crashes if someone overwrites it.
struct FontFile::Reader {
    explicit Reader(const std::filesystem::path& path)
        : file(path, std::ios::binary | std::ios::ate) {
        stream.size = static_cast<unsigned long>(std::max<std::streamoff>(file.tellg(), 0));
        stream.descriptor.pointer = &file;
        stream.read = [](FT_Stream self, unsigned long at, unsigned char* to, unsigned long count) {
            auto& in = *static_cast<std::ifstream*>(self->descriptor.pointer);
            in.clear();
            in.seekg(static_cast<std::streamoff>(at));
            in.read(reinterpret_cast<char*>(to), static_cast<std::streamsize>(count));
            return static_cast<unsigned long>(in.gcount());
        };
    }
    Reader(const Reader&) = delete;
    Reader& operator=(const Reader&) = delete;
    ~Reader() { FT_Done_FreeType(library); }

    std::ifstream file;
    FT_StreamRec stream{};
    FT_Library library = nullptr;
};

std::optional<std::filesystem::path> find_default_font(std::string_view name) {
    for (const char* directory : {"X11/misc", "misc", "opentype/unifont", "unifont"}) {
        auto file = std::filesystem::path("/usr/share/fonts") / directory / name;
        if (std::error_code ignored; std::filesystem::is_regular_file(file, ignored)) {
            return file;
        }
    }
    return std::nullopt;
}

std::optional<std::filesystem::path> find_installed_font(std::string_view name) {
    namespace fs = std::filesystem;
    if (auto file = find_default_font(name)) {
        return file;
    }
    const std::string wanted = ascii_lower(name);
    std::set<fs::path> found;
    for (const char* root : {"/usr/local/share/fonts", "/usr/share/fonts"}) {
        std::error_code error;
        fs::recursive_directory_iterator entry(root, fs::directory_options::skip_permission_denied,
                                               error);
        for (; !error && entry != fs::end(entry); entry.increment(error)) {
            const std::string file = ascii_lower(entry->path().filename().string());
            if (std::error_code ignored;
                is_file_of_font(file, wanted) && !entry->is_directory(ignored)) {
                found.insert(entry->path());
            }
        }
    }
    return found.empty() ? std::nullopt : std::optional(*found.begin());
}

std::string FontFile::open() {
    if (!problem_) {
        const std::string cause = load();
        problem_ = cause.empty() ? "" : concat("the font ", printable(path_.string()), ' ', cause);
    }
    return *problem_;
}

std::string FontFile::load() {
    if (std::error_code ignored; !std::filesystem::is_regular_file(path_, ignored)) {
        return "does not exist";
    }
    reader_ = std::make_shared<Reader>(path_);
    FT_Error error = FT_Init_FreeType(&reader_->library);
    if (error != 0) {
        return "cannot be opened, because FreeType does not start";
    }
    const FT_Open_Args source{.flags = FT_OPEN_STREAM, .stream = &reader_->stream};
    error = FT_Open_Face(reader_->library, &source, 0, &face_);
    if (error != 0) {
        return "is unreadable, or in no format that FreeType knows";
    }
    error = FT_Select_Charmap(face_, FT_ENCODING_UNICODE);
    only_ascii_ = error != 0;
    if (only_ascii_ && face_->num_charmaps > 0) {
        error = FT_Set_Charmap(face_, face_->charmaps[0]);
    }
    if (error != 0) {
        return "has no table of characters";
    }
    error = select_size(face_, pixel_height_);
    return error == 0 ? "" : "has no usable size";
}

// A compressed font is unpacked from its start for every step backwards, hence the cache.
std::optional<Glyph> FontFile::glyph(char32_t codepoint) {
    if (const auto found = cache_.find(codepoint); found != cache_.end()) {
        return found->second;
    }
    if (cache_.size() == cached_glyphs) {
        older_cache_ = std::exchange(cache_, {});
    }
    auto older = older_cache_.extract(codepoint);
    if (older) {
        const auto inserted = cache_.insert(std::move(older));
        return inserted.position->second;
    }
    const std::string problem = open();
    std::optional<Glyph> glyph = problem.empty() ? render(codepoint) : std::nullopt;
    cache_.emplace(codepoint, glyph);
    return glyph;
}

std::optional<Glyph> FontFile::render(char32_t codepoint) const {
    // Nearly every other encoding begins as ASCII does. Windows moves symbol fonts to F000H.
    if (only_ascii_ && codepoint > '~') {
        return std::nullopt;
    }
    const char32_t base = face_->charmap->encoding == FT_ENCODING_MS_SYMBOL ? 0xF000 : 0;
    const FT_UInt index = FT_Get_Char_Index(face_, base + codepoint);
    if (index == 0) {
        return std::nullopt;
    }
    const FT_Error error = FT_Load_Glyph(face_, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO);
    if (error != 0) {
        return std::nullopt;
    }
    const FT_GlyphSlotRec& slot = *face_->glyph;
    const FT_Bitmap& bitmap = slot.bitmap;
    if (bitmap.width > largest_glyph || bitmap.rows > largest_glyph || bitmap.pitch < 0 ||
        (bitmap.rows > 0 && bitmap.pixel_mode != FT_PIXEL_MODE_MONO)) {
        return std::nullopt;
    }
    Glyph glyph{.rows = DotRows(bitmap.rows),
                .left = slot.bitmap_left,
                .top = slot.bitmap_top,
                .advance = static_cast<int>(slot.advance.x / units_per_dot)};
    for (unsigned y = 0; y < bitmap.rows; ++y) {
        for (unsigned x = 0; x < bitmap.width; ++x) {
            const unsigned byte = bitmap.buffer[y * static_cast<unsigned>(bitmap.pitch) + x / 8];
            glyph.rows[y] |= ((byte >> (7 - x % 8)) & 1U) << x;
        }
    }
    return is_placeholder(codepoint, glyph) ? std::nullopt : std::optional(glyph);
}

int FontFile::ascent() {
    const std::string problem = open();
    return problem.empty() ? static_cast<int>(face_->size->metrics.ascender / units_per_dot) : 0;
}

int FontFile::descent() {
    const std::string problem = open();
    return problem.empty() ? static_cast<int>(-face_->size->metrics.descender / units_per_dot) : 0;
}

}  // namespace ccb::host
