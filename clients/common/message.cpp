#include "clients/common/message.hpp"

#include <string_view>

namespace ccb::client {
namespace {

// Tries the types of Value from `index` on. The first, std::monostate, is for when none fits.
template <std::size_t index = 1>
Value read_contents(const Message& message, std::string_view contents) {
    if constexpr (index == std::variant_size_v<Value>) {
        check(sd_bus_message_skip(message.get(), nullptr));
        return {};
    } else {
        using Type = std::variant_alternative_t<index, Value>;
        if (contents == signature<Type>()) {
            return message.next<Type>();
        }
        return read_contents<index + 1>(message, contents);
    }
}

}  // namespace

Error::Error(const sd_bus_error& error)
    : std::runtime_error(error.message == nullptr ? error.name : error.message), name(error.name) {}

int check(int result) {
    if (result >= 0) {
        return result;
    }
    sd_bus_error error{};
    const std::unique_ptr<sd_bus_error, Unref<sd_bus_error_free>> cleanup(&error);
    sd_bus_error_set_errno(&error, result);
    throw Error(error);
}

bool Message::at_end() const {
    return check(sd_bus_message_at_end(get(), 0)) > 0;
}

std::string Message::sender() const {
    const char* name = sd_bus_message_get_sender(get());
    return name == nullptr ? "" : name;
}

void Message::append(bool value) const {
    const int word = value ? 1 : 0;
    check(sd_bus_message_append_basic(get(), 'b', &word));
}

void Message::append(const char* text) const {
    check(sd_bus_message_append_basic(get(), 's', text));
}

void Message::append(const Value& value) const {
    const auto append_contents = [this]<typename Type>(const Type& contents) {
        if constexpr (std::is_same_v<Type, std::monostate>) {
            throw std::logic_error("an empty value cannot be sent");
        } else {
            this->open('v', signature<Type>());
            this->append(contents);
            this->close();
        }
    };
    std::visit(append_contents, value);
}

void Message::read(bool& value) const {
    int word = 0;
    check(sd_bus_message_read_basic(get(), 'b', &word));
    value = word != 0;
}

void Message::read(std::string& text) const {
    char type = 0;
    check(sd_bus_message_peek_type(get(), &type, nullptr));
    const char* characters = "";
    check(
        sd_bus_message_read_basic(get(), type == 'o' ? 'o' : 's', static_cast<void*>(&characters)));
    text = characters;
}

void Message::read(Value& value) const {
    enter('v');
    value = read_contents(*this, sd_bus_message_get_signature(get(), 0));
    leave();
}

void Message::open(char container, const std::string& contents) const {
    check(sd_bus_message_open_container(get(), container, contents.c_str()));
}

void Message::close() const {
    check(sd_bus_message_close_container(get()));
}

void Message::enter(char container) const {
    check(sd_bus_message_enter_container(get(), container, nullptr));
}

void Message::leave() const {
    check(sd_bus_message_exit_container(get()));
}

}  // namespace ccb::client
