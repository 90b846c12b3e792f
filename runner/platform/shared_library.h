#pragma once

#include <stdexcept>
#include <string>

namespace pixtex::platform {

// what() gives the cause, and the next thing to try.
class LoadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// It is never unloaded: drivers leave threads and exit handlers behind.
class SharedLibrary {
 public:
  // `advice` ends the message of the LoadError, if the library will not load.
  SharedLibrary(const std::string& name, const std::string& advice);

  // The file that the dynamic loader chose.
  [[nodiscard]] std::string path() const;
  // Null if there is none.
  [[nodiscard]] void* find(const char* symbol) const;

  // Throws LoadError if there is none.
  template <typename Pointer>
  [[nodiscard]] Pointer load(const char* symbol) const {
    return reinterpret_cast<Pointer>(address_of(symbol));
  }

 private:
  [[nodiscard]] void* address_of(const char* symbol) const;

  void* handle_;
};

}  // namespace pixtex::platform

// PIXTEX_SYMBOL(library, eglInitialize) is that function, with the C type that its header gives.
#define PIXTEX_SYMBOL(library, name) (library).load<decltype(&(name))>(#name)
