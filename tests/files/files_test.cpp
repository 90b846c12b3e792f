#include <gmock/gmock.h>

#include "../scratch_folder.h"
#include "files/read.h"
#include "files/write.h"

namespace pixtex::files {
namespace {

using std::string_view_literals::operator""sv;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Text, EveryEncodingGivesTheSameUtf8) {
  for (const std::string_view bytes : {
           "a\xC3\xA9\xF0\x9F\x8E\xA8\n"sv,
           "\xEF\xBB\xBF\x61\xC3\xA9\xF0\x9F\x8E\xA8\r\n"sv,
           "\xFF\xFE\x61\0\xE9\0\x3C\xD8\xA8\xDF\r\0\n\0"sv,
           "\xFE\xFF\0\x61\0\xE9\xD8\x3C\xDF\xA8\0\r"sv,
           "\x61\0\xE9\0\x3C\xD8\xA8\xDF\n\0"sv,
           "\0\x61\0\xE9\xD8\x3C\xDF\xA8\0\n"sv,
           "\xFF\xFE\0\0\x61\0\0\0\xE9\0\0\0\xA8\xF3\x01\0\n\0\0\0"sv,
       }) {
    EXPECT_EQ(decode_text(bytes), "a\u00E9\U0001F3A8\n") << testing::PrintToString(bytes);
  }
}

TEST(Text, BlankLinesKeepTheirCount) { EXPECT_EQ(decode_text("\r\n\r\n\r\r\n\n"), "\n\n\n\n\n"); }

TEST(Text, InvalidUtf8IsReplacedByteByByte) {
  EXPECT_EQ(as_valid_utf8("\u00E9 \xE9 \xC0\x80 \xED\xA0\x80 \xE2\x82"),
            "\u00E9 \uFFFD \uFFFD\uFFFD \uFFFD\uFFFD\uFFFD \uFFFD\uFFFD");
}

TEST(Reading, NamesTheFileAndTheCause) {
  const ScratchFolder folder;
  EXPECT_THAT([&] { read_bytes(folder.path() / "absent", 9); },
              ThrowsMessage<std::runtime_error>(HasSubstr("absent: No such file")));
  EXPECT_THAT([&] { read_bytes(folder.path(), 1 << 20); },
              ThrowsMessage<std::runtime_error>(HasSubstr("Is a directory")));
  EXPECT_EQ(read_bytes(folder.write("four", "1234"), 4), "1234");
  EXPECT_THAT([&] { read_bytes(folder.path() / "four", 3); },
              ThrowsMessage<std::runtime_error>(HasSubstr("larger than the limit")));
}

TEST(Writing, ReplacesTheFileWithoutWritingIntoIt) {
  const ScratchFolder folder;
  const std::filesystem::path file = folder.path() / "new" / "file";
  write_atomically(file, "old");
  create_hard_link(file, folder.path() / "link");
  write_atomically(file, "new");
  EXPECT_EQ(read_bytes(file, 9), "new");
  EXPECT_EQ(read_bytes(folder.path() / "link", 9), "old");
}

TEST(Writing, LeavesNothingBehindWhenItFails) {
  const ScratchFolder folder;
  folder.write("taken/kept", "");
  EXPECT_THAT([&] { write_atomically(folder.path() / "taken", "x"); },
              ThrowsMessage<std::runtime_error>(HasSubstr("taken: cannot write")));
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace pixtex::files
