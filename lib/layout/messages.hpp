#pragma once

#include <functional>
#include <memory>

#include "lib/layout/content.hpp"
#include "lib/layout/geometry.hpp"
#include "lib/util/deadline.hpp"
#include "lib/util/stopwatch.hpp"

namespace ccb {

struct Message {
    std::shared_ptr<const Content> content;
    int priority = 0;
    Duration step{};   ///< Zero for the panel's own pace.
    Duration blink{};  ///< The length of each half. Zero for none.
    Deadline expires;
    std::string owner;  ///< The client that it leaves with, if any.

    // Filled in by Messages::put().
    Region region;
    std::uint64_t order = 0;  ///< Higher is newer.
    /// These run only while the message, or that row of it, can be seen.
    Stopwatch blinking;
    std::vector<Stopwatch> scrolling;
    /// Content of the same shape that this has replaced, and that had more points and colons.
    std::shared_ptr<const Content> model;
};

/// A panel's messages, and which of them has each cell. The one with the empty id is the base, and
/// lies below all others.
class Messages {
public:
    using ById = std::map<std::string, Message>;
    /// By row and column; null where there is no message.
    using Owners = std::vector<std::vector<Message*>>;

    /// `geometry` must outlive it.
    explicit Messages(const Geometry& geometry);
    Messages(const Messages&) = delete;
    Messages& operator=(const Messages&) = delete;

    /// Adds or replaces a message, as the newest. A row that keeps its shape keeps its scroll.
    /// Throws Refusal.
    void put(const std::string& id, Message message);
    /// Sets one entry exactly, or removes it. Returns what was there.
    std::optional<Message> exchange(const std::string& id, std::optional<Message> message);
    ById remove_if(const std::function<bool(const Message&)>& chosen);
    void expire(Time now);
    void stop_watches(Time now);

    [[nodiscard]] const ById& all() const { return by_id_; }
    /// Null if there is no message.
    [[nodiscard]] const Message* top() const { return top_; }
    [[nodiscard]] const Owners& owners() const { return owners_; }
    /// Whether it has a cell.
    [[nodiscard]] bool shows(const std::string& id) const;
    [[nodiscard]] Deadline next_expiry() const { return next_expiry_; }
    /// Changes whenever the messages do.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

private:
    void restack();

    const Geometry& geometry_;
    ById by_id_;
    std::uint64_t revision_ = 0;

    // These follow from the messages, so that covered ones cost nothing from step to step.
    const Message* top_ = nullptr;
    Owners owners_;
    Deadline next_expiry_;
};

}  // namespace ccb
