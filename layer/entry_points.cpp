#include "layer/entry_points.h"

#include <algorithm>
#include <mutex>

#include "layer/argument_lengths.h"
#include "layer/commands.h"
#include "layer/roles.h"
#include "layer/routing.h"
#include "layer/vertex_arrays.h"

namespace pixtex::layer {
namespace {

[[gnu::cold]] void* look_up_in_driver(Context& context, Command command) {
  return context.driver_entry_points[static_cast<std::size_t>(command)] =
             context.lookup(name_of(command));
}

// An alias goes to the driver under its own name.
template <typename Result, typename... Arguments>
[[gnu::noinline]] Result pass_on(Context& context, Command command, Arguments... arguments) {
  void* const known = context.driver_entry_points[static_cast<std::size_t>(command)];
  return call_if_present<Result>(known != nullptr ? known : look_up_in_driver(context, command),
                                 arguments...);
}

template <typename Result, typename Function>
Result serve(Context& context, Function function) {
  std::unique_lock lock(context.group->mutex, std::defer_lock);
  if (context.is_in_use) lock.lock();
  try {
    return function();
  } catch (const std::bad_alloc&) {
    context.run_out_of_memory();
  } catch (const std::length_error&) {
    context.run_out_of_memory();
  }
  return Result();
}

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are parts of declarations.
#define PIXTEX_SERVED(Result, name, parameters, arguments, listed, record, role_of, function)     \
  Result entry::name parameters {                                                                 \
    Context& context = *current_context;                                                          \
    const Role role = role::role_of(context PIXTEX_AND arguments);                                \
    const Route route = route_of(context, Command::k##name, role, listed);                        \
    if (Recorder& recorder = context.recorder; recorder.is_on && listed) {                        \
      recorder.require(role.need);                                                                \
      record;                                                                                     \
    }                                                                                             \
    if (route == Route::kDriver) {                                                                \
      return pass_on<Result>(context, Command::k##name PIXTEX_AND arguments);                     \
    }                                                                                             \
    if (route == Route::kNowhere) return std::type_identity_t<Result>();                          \
    return serve<Result>(context, [&] { return layer::function(context PIXTEX_AND arguments); }); \
  }

#define PIXTEX_LISTED(Result, name, parameters, arguments, listed, record)       \
  void entry::name parameters {                                                  \
    Context& context = *current_context;                                         \
    if (Recorder& recorder = context.recorder; recorder.is_on && listed) record; \
    pass_on<void>(context, Command::k##name PIXTEX_AND arguments);               \
  }

#define PIXTEX_ARRAY_STATE(Result, name, parameters, arguments)             \
  void entry::name parameters {                                             \
    current_context->vertex_arrays.note_change();                           \
    pass_on<void>(*current_context, Command::k##name PIXTEX_AND arguments); \
  }

#include "layer_entry_points.inc"
#undef PIXTEX_SERVED
#undef PIXTEX_LISTED
#undef PIXTEX_ARRAY_STATE
// NOLINTEND(bugprone-macro-parentheses)

namespace {

template <typename Function>
struct Player;

template <typename Result, typename... Arguments>
struct Player<Result(Arguments...)> {
  static void play(void* function, const Word* words, const std::byte* data) {
    [&]<std::size_t... kIndex>(std::index_sequence<kIndex...>) {
      call_if_present<Result>(function, argument_of<Arguments>(words[kIndex], data)...);
    }(std::index_sequence_for<Arguments...>());
  }
};

struct EntryPoint {
  const char* name;
  void* function;
  void (*play)(void* function, const Word* words, const std::byte* data);
};

const EntryPoint kEntryPoints[] = {
#define PIXTEX_ENTRY_POINT(Result, name, ...) \
  {"gl" #name, reinterpret_cast<void*>(&entry::name), &Player<decltype(entry::name)>::play},
#include "layer/each_entry_point.inc"
};

const EntryPoint& entry_point_of(Command command) {
  return kEntryPoints[static_cast<std::size_t>(command)];
}

}  // namespace

constinit thread_local Context* current_context = nullptr;

void make_current(Context* context) { current_context = context; }

bool has_current_context() { return current_context != nullptr; }

const char* name_of(Command command) { return entry_point_of(command).name; }

std::optional<Command> find_command(std::string_view name) {
  const EntryPoint* const found =
      std::partition_point(std::begin(kEntryPoints), std::end(kEntryPoints),
                           [name](const EntryPoint& entry) { return entry.name < name; });
  if (found == std::end(kEntryPoints) || found->name != name) return std::nullopt;
  return static_cast<Command>(found - kEntryPoints);
}

void* find(const char* name) {
  const std::optional<Command> command = find_command(name);
  return command ? entry_point_of(*command).function : nullptr;
}

void RecordedCall::play() const {
  const EntryPoint& entry = entry_point_of(command);
  entry.play(entry.function, arguments, data);
}

}  // namespace pixtex::layer
