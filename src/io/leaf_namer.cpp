#include "io/leaf_namer.hpp"

#include "mulfold/core/error.hpp"

namespace mulfold {

void check_name_size(std::string_view name) {
  if (name.size() > max_name_size) {
    throw Error("the name " + cite(name) + " has " + std::to_string(name.size()) +
                " bytes, and the limit is " + std::to_string(max_name_size));
  }
}

std::string_view LeafNamer::translate(std::string_view name) const {
  if (translation_ == nullptr) return name;
  const auto found = translation_->find(std::string(name));
  if (found != translation_->end()) return found->second;
  if (!name.empty() && name.find_first_not_of("0123456789") == std::string_view::npos) {
    add_warning(notes_, "number not translated",
                "the leaf " + cite(name) +
                    " is in neither TRANSLATE nor TAXA, and keeps that number as its name");
  }
  return name;
}

std::string LeafNamer::operator()(std::string_view name, std::string_view comments) const {
  name = translate(name);
  std::string result = options_.species ? options_.species(name, comments) : std::string(name);
  if (result.empty() && !options_.allow_unnamed_leaves) {
    throw Error("a leaf has no name; is there a comma too many?");
  }
  check_name_size(result);
  if (result.find('\n') != std::string::npos)
    throw Error("the name " + cite(result) + " holds a line break");
  if (options_.taxa) static_cast<void>(options_.taxa->label(result));
  return result;
}

}  // namespace mulfold
