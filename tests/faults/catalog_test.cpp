#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "api/registry.h"
#include "faults/fault.h"
#include "faults/interception.h"

namespace pixtex::faults {
namespace {

TEST(Catalog, NamesArePlainAndFindTheirOwnFault) {
  for (const Fault& fault : all_faults()) {
    EXPECT_EQ(fault.name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-."),
              std::string_view::npos)
        << fault.name;
    EXPECT_EQ(find_fault(fault.name), &fault) << fault.name;
  }
}

TEST(Catalog, NoTwoFaultsAreDescribedAlike) {
  std::set<std::string_view> behaviours;
  for (const Fault& fault : all_faults()) {
    EXPECT_TRUE(behaviours.insert(fault.behaviour).second) << fault.name;
  }
}

TEST(Catalog, EveryTriggerNamesAnEntryPointThatCanBeOverridden) {
  const auto commands = api::commands();
  for (const Fault& fault : all_faults()) {
    for (const Trigger& trigger : fault.triggers) {
      const auto is_overridden = [&](const api::Command& command) {
        return command.core_name.starts_with(trigger.command) &&
               find_override(fault, command.name) != nullptr;
      };
      EXPECT_TRUE(std::any_of(commands.begin(), commands.end(), is_overridden))
          << fault.name << ": " << trigger.command;
    }
  }
}

TEST(Catalog, EverySubjectHasFaultsInItsFolder) {
  for (const api::Extension& extension : api::extensions()) {
    const auto is_its = [&](const Fault& fault) { return fault.folder == extension.folder; };
    EXPECT_EQ(std::any_of(all_faults().begin(), all_faults().end(), is_its), extension.is_subject)
        << extension.name;
  }
}

TEST(Interception, CoversAnEntryPointUnderEachOfItsNamesAndLeavesOthersAlone) {
  const Fault& fault = *find_fault("index-mode-state.no-float-form");
  void* const replacement = find_override(fault, "glColorTableParameterfv");
  EXPECT_NE(replacement, nullptr);
  EXPECT_EQ(find_override(fault, "glColorTableParameterfvSGI"), replacement);
  EXPECT_EQ(find_override(fault, "glColorTableParameteriv"), nullptr);
  EXPECT_EQ(find_override(fault, "glNoSuchThing"), nullptr);
}

}  // namespace
}  // namespace pixtex::faults
