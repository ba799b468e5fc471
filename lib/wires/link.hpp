#pragma once

#include <memory>

#include "ccb/spi_bus.hpp"
#include "lib/util/deadline.hpp"

namespace ccb {

/// All that connects one panel, real or simulated: its lines, perhaps an SPI controller, and a way
/// to learn of edges on DO.
class Link : public Lines {
public:
    /// Null where CL and DI are bit-banged.
    [[nodiscard]] virtual SpiPort* spi() = 0;
    /// If not, DO must be polled.
    [[nodiscard]] virtual bool interrupts() const = 0;
    /// take_edges() is due when this becomes readable. -1 if there is none.
    [[nodiscard]] virtual int edge_fd() const { return -1; }
    /// When take_edges() is due even if nothing becomes readable.
    [[nodiscard]] virtual Deadline next_edge() const { return {}; }
    /// Empties the queue, and returns whether DO has fallen. May throw LineError.
    virtual bool take_edges() = 0;
};

/// A link in front of another. A derived class passes on writes, reads and exchanges, and adds
/// something to them.
class WrappedLink : public Link, public SpiPort {
public:
    explicit WrappedLink(std::shared_ptr<Link> inner) : inner_(std::move(inner)) {}

    [[nodiscard]] SpiPort* spi() final { return inner_->spi() == nullptr ? nullptr : this; }
    [[nodiscard]] unsigned slowest_hz() const final { return inner_->spi()->slowest_hz(); }
    [[nodiscard]] bool interrupts() const final { return inner_->interrupts(); }
    [[nodiscard]] int edge_fd() const final { return inner_->edge_fd(); }
    [[nodiscard]] Deadline next_edge() const final { return inner_->next_edge(); }
    bool take_edges() final { return inner_->take_edges(); }

protected:
    [[nodiscard]] Link& inner() const { return *inner_; }

private:
    std::shared_ptr<Link> inner_;
};

}  // namespace ccb
