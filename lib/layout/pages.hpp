#pragma once

#include <tuple>

#include "lib/layout/message.hpp"

namespace ccb {

/// Whose turn it is among pages. Those of one place and priority are a deck, and take turns in the
/// order in which they first came.
class Pages {
public:
    /// A place and a priority.
    using DeckId = std::tuple<unsigned, unsigned, unsigned, unsigned, int>;
    /// For each deck, the order of the page that has its turn. If that is gone, the next has it.
    using Turns = std::map<DeckId, std::uint64_t>;

    static DeckId deck_of(const Message& page);

    /// Must be called after any change to the messages or the turns.
    void gather(std::map<std::string, Message>& messages);

    [[nodiscard]] bool has_turn(const Message& page) const;
    /// A deck lies in the stack where its newest page would.
    [[nodiscard]] std::uint64_t order_in_stack(const Message& page) const;
    /// When a page's time is next up, if it stays in view.
    [[nodiscard]] Deadline next_turn() const;

    void turn_those_due(Time now);
    void turn_all();
    void give_turn(const Message& page) { turns_[deck_of(page)] = page.order; }
    [[nodiscard]] const Turns& turns() const { return turns_; }
    void set_turns(Turns turns) { turns_ = std::move(turns); }

private:
    struct Deck {
        std::vector<Message*> pages;  ///< Oldest first.
        std::size_t current = 0;

        [[nodiscard]] Deadline turn_ends() const;
    };

    void turn(const Deck& deck);

    std::map<DeckId, Deck> decks_;
    Turns turns_;
};

}  // namespace ccb
