#include "parallel/for_each.h"

#include <atomic>
#include <exception>
#include <system_error>
#include <thread>
#include <vector>

namespace pixtex::parallel {

void for_each(std::size_t count, int jobs, const std::function<void(std::size_t index)>& work,
              const std::function<bool()>& is_done) {
  std::atomic<std::size_t> next = 0;
  std::atomic<bool> has_failed = false;
  std::exception_ptr failure;
  const auto take_turns = [&] {
    try {
      for (std::size_t index = 0;
           !has_failed && !(is_done && is_done()) && (index = next++) < count;)
        work(index);
    } catch (...) {
      if (!has_failed.exchange(true)) failure = std::current_exception();
    }
  };
  std::vector<std::jthread> others;
  try {
    while (std::ssize(others) + 1 < jobs && others.size() + 1 < count)
      others.emplace_back(take_turns);
  } catch (const std::system_error&) {
    // The threads that there are take all the turns.
  }
  take_turns();
  others.clear();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace pixtex::parallel
