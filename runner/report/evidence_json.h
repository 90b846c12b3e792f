// results.json's `evidence`, from which a merge makes the causes again.
#pragma once

#include <nlohmann/json.hpp>

#include "triage/evidence.h"

namespace pixtex::report {

nlohmann::ordered_json encode_evidence(const triage::Evidence& evidence);
// Throws for anything that encode_evidence() would not write.
triage::Evidence decode_evidence(const nlohmann::ordered_json& json);

}  // namespace pixtex::report
