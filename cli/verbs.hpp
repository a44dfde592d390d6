#pragma once

#include "command.hpp"

namespace mulfold::cli {

Command fold_command();
Command unfold_command();
Command label_command();
Command convert_command();

}  // namespace mulfold::cli
