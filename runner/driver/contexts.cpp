#include "driver/contexts.h"

#include <utility>

#include "driver/framebuffer.h"

namespace pixtex::driver {

Contexts::Contexts(std::unique_ptr<Context> first, Driver& driver, const EntryPoints& gl,
                   const cases::Framebuffer& framebuffer)
    : driver_(driver), gl_(gl), framebuffer_(framebuffer) {
  contexts_[live_.current()] = std::move(first);
}

void Contexts::change_before(const cases::Step& step) {
  for (const cases::LiveContexts::Change& change : live_.follow(step)) {
    switch (change.call.kind) {
      case cases::ContextCall::Kind::kCreate: create(change.call); break;
      case cases::ContextCall::Kind::kMakeCurrent: make_current(change); break;
      case cases::ContextCall::Kind::kDestroy: contexts_.erase(change.call.context); break;
    }
  }
}

void Contexts::create(const cases::ContextCall& call) {
  const bool shares = !call.share.empty();
  const std::string kind = shares ? "shared" : "second";
  auto context =
      (shares ? contexts_.at(call.share) : contexts_.begin()->second)->make_another(shares);
  gl_.note({.thing = kind + " context for an " + describe(framebuffer_),
            .is_granted = context != nullptr});
  if (!context) throw Unavailable(Skip::Kind::kContext, kind);
  contexts_[call.context] = std::move(context);
}

void Contexts::make_current(const cases::LiveContexts::Change& change) {
  contexts_.at(change.call.context)->make_current(change.call.buffer, change.call.shape);
  gl_.expect_no_error({"MakeCurrent"});
  if (change.clears_buffer) clear_buffers(gl_);
  if (!change.is_first_use) return;
  if (EntryPoints(driver_).features() != gl_.features())
    throw Broken("a second context reports another version or other extensions than the first");
  if (change.call.shape.value_or(framebuffer_).format == framebuffer_.format)
    expect_framebuffer(gl_, framebuffer_);
  prepare_context(gl_, framebuffer_);
}

void Contexts::check_buffers() const {
  if (contexts_.at(live_.current())->was_overrun())
    throw Broken("the driver wrote outside the colour buffer that it was given");
}

}  // namespace pixtex::driver
