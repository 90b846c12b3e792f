extern "C" {
#include <libavfilter/avfilter.h>
#include <libavfilter/buffersink.h>
#include <libavfilter/buffersrc.h>
}
#include <fmt/core.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <stdexcept>

#include "looks.h"
#include "peers.h"

namespace pixtex::bench {
namespace {

struct Free {
  void operator()(AVFilterGraph* graph) const { avfilter_graph_free(&graph); }
  void operator()(AVFrame* frame) const { av_frame_free(&frame); }
};
template <typename T>
using AvPointer = std::unique_ptr<T, Free>;

void require(int status) {
  if (status < 0) throw std::runtime_error(fmt::format("FFmpeg gives the error {}", status));
}

// The filter takes its table only from a file.
class CubeFile {
 public:
  explicit CubeFile(int side) {
    const int descriptor = mkstemps(path_.data(), std::strlen(".cube"));
    std::FILE* const file = descriptor >= 0 ? fdopen(descriptor, "w") : nullptr;
    if (file == nullptr) throw std::runtime_error("cannot write " + path_);
    fmt::print(file, "LUT_3D_SIZE {}\n", side);
    for (int i = 0; i < side * side * side; ++i) {
      const Color color = grade(cube_node(i, side));
      fmt::print(file, "{} {} {}\n", color[0], color[1], color[2]);
    }
    std::fclose(file);
  }
  CubeFile(const CubeFile&) = delete;
  CubeFile& operator=(const CubeFile&) = delete;
  ~CubeFile() { std::remove(path_.c_str()); }

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_ = std::filesystem::temp_directory_path() / "pixtex-bench-XXXXXX.cube";
};

// Its quick code for floats takes planes of green, blue and red. It is handed those, and is not
// timed while they are made or put together again.
class FfmpegJob final : public Job {
 public:
  FfmpegJob(const Picture& input, int side) : Job(input), is_planar_(input.type == GL_FLOAT) {
    from_->format = is_planar_ ? AV_PIX_FMT_GBRPF32 : AV_PIX_FMT_RGBA;
    from_->width = input.size.width;
    from_->height = input.size.height;
    require(av_frame_get_buffer(from_.get(), 0));
    for_each_component(*from_, [&](void* component, std::size_t offset, std::size_t bytes) {
      std::memcpy(component, &input.bytes[offset], bytes);
    });

    graph_->nb_threads = 1;
    source_ = add("buffer", fmt::format("video_size={}x{}:pix_fmt={}:time_base=1/1", from_->width,
                                        from_->height, from_->format));
    AVFilterContext* const table = add("lut3d", "interp=tetrahedral:file=" + CubeFile(side).path());
    sink_ = add("buffersink", "");
    require(avfilter_link(source_, 0, table, 0));
    require(avfilter_link(table, 0, sink_, 0));
    require(avfilter_graph_config(graph_.get(), nullptr));
  }

  void run() override {
    av_frame_unref(to_.get());
    require(av_buffersrc_write_frame(source_, from_.get()));
    require(av_buffersink_get_frame(sink_, to_.get()));
  }

  void collect_output() override {
    for_each_component(*to_, [&](void* component, std::size_t offset, std::size_t bytes) {
      std::memcpy(&output_.bytes[offset], component, bytes);
    });
  }

 private:
  AVFilterContext* add(const char* filter, const std::string& options) {
    AVFilterContext* context = nullptr;
    require(avfilter_graph_create_filter(&context, avfilter_get_by_name(filter), filter,
                                         options.empty() ? nullptr : options.c_str(), nullptr,
                                         graph_.get()));
    return context;
  }

  // Calls visit(its address in the frame, its offset in a Picture, its bytes), but not for alpha.
  template <typename Visit>
  void for_each_component(const AVFrame& frame, const Visit& visit) const {
    constexpr std::array<int, 3> kPlanes = {2, 0, 1};
    const std::size_t bytes = is_planar_ ? sizeof(float) : 1;
    const auto width = static_cast<std::size_t>(frame.width);
    for (std::size_t pixel = 0; pixel < input_.size.pixels(); ++pixel) {
      for (std::size_t c = 0; c < kPlanes.size(); ++c) {
        const int plane = is_planar_ ? kPlanes[c] : 0;
        const std::size_t x = pixel % width;
        visit(frame.data[plane] + pixel / width * frame.linesize[plane] +
                  (is_planar_ ? x * bytes : 4 * x + c),
              (4 * pixel + c) * bytes, bytes);
      }
    }
  }

  bool is_planar_;
  AvPointer<AVFilterGraph> graph_{avfilter_graph_alloc()};
  AvPointer<AVFrame> from_{av_frame_alloc()};
  AvPointer<AVFrame> to_{av_frame_alloc()};
  AVFilterContext* source_ = nullptr;
  AVFilterContext* sink_ = nullptr;
};

}  // namespace

std::unique_ptr<Job> ffmpeg_cube(const Picture& input, int side) {
  return std::make_unique<FfmpegJob>(input, side);
}

}  // namespace pixtex::bench
