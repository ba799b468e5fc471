#pragma once

#include <functional>

#include "lib/layout/pages.hpp"

namespace ccb {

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

    /// Adds or replaces a message, as the newest. A row that keeps its shape keeps its scroll,
    /// and a page its place among the others. Throws Refusal.
    void put(const std::string& id, Message message);
    /// Sets one entry exactly, or removes it. Returns what was there.
    std::optional<Message> exchange(const std::string& id, std::optional<Message> message);
    ById remove_if(const std::function<bool(const Message&)>& chosen);
    /// Turns the pages whose time is up. Removes and returns the messages whose time is.
    ById expire(Time now);
    /// Changes whose turn it is.
    void edit_pages(const std::function<void(Pages&)>& change);
    void stop_watches(Time now);
    /// To be called once watches have been started.
    void find_next_expiry();

    [[nodiscard]] const ById& all() const { return by_id_; }
    [[nodiscard]] const Pages& pages() const { return pages_; }
    /// Null if there is no message.
    [[nodiscard]] const Message* top() const { return top_; }
    [[nodiscard]] const Owners& owners() const { return owners_; }
    /// Whether it has a cell.
    [[nodiscard]] bool shows(const std::string& id) const;
    /// When expire() next has work.
    [[nodiscard]] Deadline next_expiry() const { return next_expiry_; }
    /// Changes whenever the messages do.
    [[nodiscard]] std::uint64_t revision() const { return revision_; }

private:
    void restack();

    const Geometry& geometry_;
    ById by_id_;
    std::uint64_t revision_ = 0;

    // These follow from the messages, so that covered ones cost nothing from step to step.
    Pages pages_;
    const Message* top_ = nullptr;
    Owners owners_;
    Deadline next_expiry_;
};

}  // namespace ccb
