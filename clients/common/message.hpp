#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <variant>
#include <vector>

#include <systemd/sd-bus.h>

namespace ccb::client {

/// An error reply, or a failure of the connection.
struct Error : std::runtime_error {
    explicit Error(const sd_bus_error& error);

    std::string name;
};

/// Throws the Error for a negative result of sd-bus's. Returns any other result.
int check(int result);

/// A property or an option. std::monostate stands for a type that is not listed.
using Value = std::variant<std::monostate, bool, std::int32_t, std::uint32_t, std::int64_t,
                           std::uint64_t, double, std::string, std::vector<std::string>,
                           std::vector<std::uint32_t>, std::map<std::string, bool>,
                           std::map<std::string, double>, std::map<std::string, std::string>,
                           std::map<std::string, std::vector<std::string>>,
                           std::map<std::string, std::map<std::string, std::uint32_t>>>;
using Values = std::map<std::string, Value>;

/// The deleter for a pointer to an object of sd-bus's.
template <auto unref>
struct Unref {
    void operator()(auto* object) const { unref(object); }
};

/// D-Bus's letter for a type, or 0 for an array or a dictionary.
template <typename Type>
inline constexpr char type_code = 0;
template <>
inline constexpr char type_code<bool> = 'b';
template <>
inline constexpr char type_code<std::uint8_t> = 'y';
template <>
inline constexpr char type_code<std::int32_t> = 'i';
template <>
inline constexpr char type_code<std::uint32_t> = 'u';
template <>
inline constexpr char type_code<std::int64_t> = 'x';
template <>
inline constexpr char type_code<std::uint64_t> = 't';
template <>
inline constexpr char type_code<double> = 'd';
template <>
inline constexpr char type_code<std::string> = 's';
template <>
inline constexpr char type_code<Value> = 'v';

template <typename Type>
std::string signature() {
    if constexpr (type_code<Type> != 0) {
        return {type_code<Type>};
    } else if constexpr (requires { typename Type::mapped_type; }) {
        return "a{s" + signature<typename Type::mapped_type>() + '}';
    } else {
        return 'a' + signature<typename Type::value_type>();
    }
}

template <typename Type>
concept Number = std::is_arithmetic_v<Type> &&(type_code<Type> != 0);

/// A call, a reply or a signal. Its arguments are appended or read in order; both throw Error.
class Message {
public:
    /// Takes over one reference.
    explicit Message(sd_bus_message* message) : message_(message) {}

    [[nodiscard]] sd_bus_message* get() const { return message_.get(); }
    /// Null unless it is an error reply.
    [[nodiscard]] const sd_bus_error* error() const { return sd_bus_message_get_error(get()); }
    [[nodiscard]] bool at_end() const;
    /// Empty for an error that sd-bus has made up itself.
    [[nodiscard]] std::string sender() const;

    void append(bool value) const;
    void append(const char* text) const;
    void append(const std::string& text) const { append(text.c_str()); }
    void append(const Value& value) const;

    template <Number Type>
    void append(Type number) const {
        check(sd_bus_message_append_basic(get(), type_code<Type>, &number));
    }

    template <typename Type>
    void append(const std::vector<Type>& items) const {
        open('a', signature<Type>());
        for (const Type& item : items) {
            append(item);
        }
        close();
    }

    template <typename Type>
    void append(const std::map<std::string, Type>& entries) const {
        const std::string entry = 's' + signature<Type>();
        open('a', '{' + entry + '}');
        for (const auto& [key, value] : entries) {
            open('e', entry);
            append(key);
            append(value);
            close();
        }
        close();
    }

    void read(bool& value) const;
    /// Takes an object path too.
    void read(std::string& text) const;
    void read(Value& value) const;

    template <Number Type>
    void read(Type& number) const {
        check(sd_bus_message_read_basic(get(), type_code<Type>, &number));
    }

    template <typename Type>
    void read(std::vector<Type>& items) const {
        enter('a');
        while (!at_end()) {
            items.push_back(next<Type>());
        }
        leave();
    }

    template <typename Type>
    void read(std::map<std::string, Type>& entries) const {
        enter('a');
        while (!at_end()) {
            enter('e');
            const auto key = next<std::string>();
            entries[key] = next<Type>();
            leave();
        }
        leave();
    }

    /// Reads the next argument.
    template <typename Type>
    [[nodiscard]] Type next() const {
        Type value{};
        read(value);
        return value;
    }

    /// Steps into the next argument, by its type code, and out again.
    void enter(char container) const;
    void leave() const;

private:
    void open(char container, const std::string& contents) const;
    void close() const;

    std::unique_ptr<sd_bus_message, Unref<sd_bus_message_unref>> message_;
};

}  // namespace ccb::client
