#include <lcms2.h>

#include <stdexcept>

#include "looks.h"
#include "peers.h"

namespace pixtex::bench {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

struct DeviceLink {
  cmsColorSpaceSignature from;
  cmsUInt32Number grid_size;
  Color (*function)(const Color&);
  bool is_float = false;
};

template <typename T, int kOne>
cmsInt32Number sample_link(const T in[], T out[], void* cargo) {
  const auto& link = *static_cast<const DeviceLink*>(cargo);
  Color color{};
  for (cmsUInt32Number c = 0; c < cmsChannelsOf(link.from); ++c) {
    color[c] = static_cast<float>(in[c]) / kOne;
  }
  color = link.function(color);
  for (int c = 0; c < 3; ++c) out[c] = static_cast<T>(color[c] * kOne);
  return TRUE;
}

// A profile whose only work is one table, from its colour space to RGB.
Owned<void> make_profile(DeviceLink link) {
  const cmsUInt32Number inputs = cmsChannelsOf(link.from);
  const Owned<cmsPipeline> stages(cmsPipelineAlloc(nullptr, inputs, 3), cmsPipelineFree);
  cmsStage* table = link.is_float
                        ? cmsStageAllocCLutFloat(nullptr, link.grid_size, inputs, 3, nullptr)
                        : cmsStageAllocCLut16bit(nullptr, link.grid_size, inputs, 3, nullptr);
  cmsPipelineInsertStage(stages.get(), cmsAT_END, table);
  if (link.is_float) {
    cmsStageSampleCLutFloat(table, sample_link<cmsFloat32Number, 1>, &link, 0);
  } else {
    cmsStageSampleCLut16bit(table, sample_link<cmsUInt16Number, 0xFFFF>, &link, 0);
  }
  Owned<void> profile(cmsCreateProfilePlaceholder(nullptr), [](void* p) { cmsCloseProfile(p); });
  cmsSetProfileVersion(profile.get(), 4.3);
  cmsSetDeviceClass(profile.get(), cmsSigLinkClass);
  cmsSetColorSpace(profile.get(), link.from);
  cmsSetPCS(profile.get(), cmsSigRgbData);
  cmsWriteTag(profile.get(), link.is_float ? cmsSigDToB0Tag : cmsSigAToB0Tag, stages.get());
  return profile;
}

class LittleCmsJob final : public Job {
 public:
  LittleCmsJob(const Picture& input, const DeviceLink& link, cmsUInt32Number from)
      : Job(input),
        transform_(
            cmsCreateTransform(make_profile(link).get(), from, nullptr,
                               link.is_float ? TYPE_RGBA_FLT : TYPE_RGBA_8, INTENT_PERCEPTUAL,
                               cmsFLAGS_NOCACHE | cmsFLAGS_NOWHITEONWHITEFIXUP |
                                   cmsFLAGS_GRIDPOINTS(link.grid_size)),
            cmsDeleteTransform) {
    if (!transform_) throw std::runtime_error("Little CMS gives no transform");
  }

  void run() override {
    cmsDoTransform(transform_.get(), input_.bytes.data(), output_.bytes.data(),
                   static_cast<cmsUInt32Number>(input_.size.pixels()));
  }

 private:
  Owned<void> transform_;
};

}  // namespace

std::unique_ptr<Job> little_cms_cube(const Picture& input, int side) {
  const bool is_float = input.type == GL_FLOAT;
  return std::make_unique<LittleCmsJob>(
      input, DeviceLink{cmsSigRgbData, static_cast<cmsUInt32Number>(side), grade, is_float},
      is_float ? TYPE_RGBA_FLT : TYPE_RGBA_8);
}

std::unique_ptr<Job> little_cms_inks(const Picture& input) {
  return std::make_unique<LittleCmsJob>(
      input, DeviceLink{cmsSigCmykData, kInkTableSize, inks_to_rgb}, TYPE_CMYK_8);
}

}  // namespace pixtex::bench
