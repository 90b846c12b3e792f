#include "run/stop_request.h"

#include <csignal>

namespace pixtex::run {
namespace {

// A signal handler can reach nothing but a global.
std::atomic<bool> signalled = false;

void note_signal(int /*signal*/) { signalled = true; }

}  // namespace

void StopRequest::catch_signals() {
  // A reader that goes away, such as head, must not cost the files of the report.
  std::signal(SIGPIPE, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // std::signal() may forget its handler after one signal, and timeout(1) sends two.
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    // Under nohup, a hang-up is meant to change nothing.
    if (signal == SIGHUP && action.sa_handler == SIG_IGN) continue;
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, nullptr);
  }
}

bool StopRequest::was_signalled() { return signalled; }

}  // namespace pixtex::run
