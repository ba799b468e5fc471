#include "dbus/object.hpp"

#include "dbus/names.hpp"
#include "lib/util/refusal.hpp"

namespace ccb::dbus {
namespace {

const char* error_name(Refusal::Kind kind) {
    switch (kind) {
    case Refusal::Kind::invalid: return error::invalid;
    case Refusal::Kind::limit: return error::limit;
    case Refusal::Kind::offline: break;
    }
    return error::offline;
}

sdbus::Error to_error(const std::exception_ptr& failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const sdbus::Error& thrown) {
        return thrown;
    } catch (const Refusal& refusal) {
        return make_error(error_name(refusal.kind()), valid_utf8(refusal.what()));
    } catch (const std::exception& other) {
        return make_error(error::failed, valid_utf8(other.what()));
    }
}

// Anything but sdbus::Error would unwind through sd-bus, which is C.
void guard(std::function<void(sdbus::MethodCall&)>& handler) {
    if (handler) {
        handler = [inner = std::move(handler)](sdbus::MethodCall& call) {
            try {
                inner(call);
            } catch (const std::exception&) {
                throw to_error(std::current_exception());
            }
        };
    }
}

}  // namespace

Method query(std::string name, std::string result, std::function<std::string()> answer) {
    const auto reply_to = [answer = std::move(answer)](sdbus::MethodCall& call) {
        if (!call.doesntExpectReply()) {
            sdbus::MethodReply reply = call.createReply();
            reply << answer();
            reply.send();
        }
    };
    return {.name = std::move(name), .call = reply_to, .out = {{std::move(result), "s"}}};
}

Object::Object(sdbus::IConnection& bus, const std::string& path, std::vector<Interface> interfaces)
    : interfaces_(std::move(interfaces)) {
    for (Interface& interface : interfaces_) {
        for (Method& method : interface.methods) {
            guard(method.call);
        }
        for (Property& property : interface.properties) {
            guard(property.set);
            if (!property.constant) {
                announced_.push_back(property.get());
            }
        }
    }
    object_ = create_object(bus, path, interfaces_);
    set_calls_.emplace(*object_, path, interfaces_);
    send([&] { object_->emitInterfacesAddedSignal(); });
}

Object::~Object() {
    send([&] { object_->emitInterfacesRemovedSignal(); });
}

void Object::announce_changes() {
    auto announced = announced_.begin();
    for (const Interface& interface : interfaces_) {
        std::vector<std::string> changed;
        for (const Property& property : interface.properties) {
            if (property.constant) {
                continue;
            }
            if (PropertyValue value = property.get(); value != *announced) {
                *announced = std::move(value);
                changed.push_back(property.name);
            }
            ++announced;
        }
        if (!changed.empty()) {
            send([&] { emit_changed(*object_, interface.name, changed); });
        }
    }
}

void Object::reply(const sdbus::MethodCall& call, const std::exception_ptr& failure) {
    if (!call.doesntExpectReply()) {
        send([&] {
            const sdbus::MethodReply answer =
                failure ? call.createErrorReply(to_error(failure)) : call.createReply();
            answer.send();
        });
    }
}

void Object::send(const std::function<void()>& sender) {
    try {
        sender();
    } catch (const sdbus::Error&) {
        // The bus is gone. The next dispatch reports that, where it is safe to stop.
        return;
    }
}

}  // namespace ccb::dbus
