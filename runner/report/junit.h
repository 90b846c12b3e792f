// junit.xml, in the dialect that Jenkins and GitLab read.
#pragma once

#include "files/write.h"
#include "judge/result.h"
#include "judge/summary.h"

namespace pixtex::report {

void write_junit(files::OutputFile& file, const judge::Run& run, const judge::Records& records,
                 const judge::Summary& summary);

}  // namespace pixtex::report
