#include "cli/command.h"
#include "run/serve.h"

namespace pixtex::cli {

// Not for users: run and info start their worker processes with it.
Command worker_command() {
  return {.name = "worker", .run = [] {
            run::serve();
            return ExitStatus::kSuccess;
          }};
}

}  // namespace pixtex::cli
