// Keeps what generators read and make, as the tests of one matrix mostly ask for the same.
#pragma once

#include <cstddef>
#include <map>
#include <memory>
#include <mutex>
#include <string>

#include "syntax/sources.h"

namespace pixtex::cases {

// Safe on several threads.
class DataStore {
 public:
  explicit DataStore(Sources& sources) : sources_(sources) {}

  [[nodiscard]] Sources& sources() const { return sources_; }

  // What `make` gives, which takes about `size` bytes. Equal keys must mean equal data.
  template <typename Data, typename Make>
  std::shared_ptr<const Data> get(const std::string& key, std::size_t size, const Make& make) {
    if (auto known = find(key)) return std::static_pointer_cast<const Data>(std::move(known));
    auto data = std::make_shared<const Data>(make());
    keep(key, data, size + key.size());
    return data;
  }

  static constexpr std::size_t kCapacity = 64 * kMiB;

 private:
  std::shared_ptr<const void> find(const std::string& key) {
    const std::scoped_lock lock(mutex_);
    const auto found = kept_.find(key);
    return found != kept_.end() ? found->second : nullptr;
  }

  // Tests run in the order of their names, so what is old is seldom wanted again.
  void keep(const std::string& key, std::shared_ptr<const void> data, std::size_t size) {
    const std::scoped_lock lock(mutex_);
    if (size > kCapacity) return;
    if (size_ + size > kCapacity) {
      kept_.clear();
      size_ = 0;
    }
    if (kept_.emplace(key, std::move(data)).second) size_ += size;
  }

  Sources& sources_;
  std::mutex mutex_;
  std::map<std::string, std::shared_ptr<const void>> kept_;
  std::size_t size_ = 0;
};

}  // namespace pixtex::cases
