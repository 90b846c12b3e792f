// junit.xml, in the dialect that Jenkins and GitLab read.
#pragma once

#include "report/output_file.h"
#include "report/record.h"
#include "report/summary.h"

namespace pixtex::report {

void write_junit(OutputFile& file, const Plan& plan, const Records& records,
                 const Summary& summary);

}  // namespace pixtex::report
