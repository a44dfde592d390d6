#include "help.hpp"

#include <sstream>
#include <utility>

namespace mulfold::cli {
namespace {

constexpr std::size_t page_width = 80;

// `lead`, and then `text` wrapped between column `indent` and the edge of the page.
std::string wrapped(std::string lead, std::size_t indent, const std::string& text) {
  std::string result;
  if (!lead.empty() && lead.size() + 2 > indent) result = std::exchange(lead, "") + '\n';
  std::string line = lead + std::string(indent - lead.size(), ' ');
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (line.size() > indent && line.size() + 1 + word.size() > page_width) {
      result += std::exchange(line, std::string(indent, ' ')) + '\n';
    }
    line += (line.size() > indent ? " " : "") + word;
  }
  return result + line + '\n';
}

}  // namespace

std::vector<VerbGroup> by_audience(const std::vector<Command>& commands) {
  std::vector<VerbGroup> groups{{"For biologists: from gene trees to a figure"},
                                {"For theorists: classes, counts and labels"},
                                {"For method developers: samples, vectors and distances"}};
  for (const Command& command : commands)
    groups[static_cast<std::size_t>(command.audience)].commands.push_back(&command);
  return groups;
}

std::string signature(const Option& option) {
  if (!option.names.starts_with('-')) return option.names + (option.is_repeatable ? "..." : "");
  std::string text = option.names;
  if (const std::size_t comma = text.find(','); comma != std::string::npos)
    text.insert(comma + 1, " ");
  return option.value_name.empty() ? text : text + ' ' + option.value_name;
}

std::string usage(const Command& command) {
  std::string required;
  std::string optional = " [OPTIONS]";
  for (const Option& option : command.options) {
    if (option.is_required) {
      required += ' ' + signature(option);
    } else if (!option.names.starts_with('-')) {
      optional += " [" + signature(option) + ']';
    }
  }
  return "mulfold " + command.name + required + optional;
}

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "Usage: mulfold VERB [OPTIONS] [FILE...]\n\n"
      "Infer, fold, compare and draw multi-labeled trees and phylogenetic networks.\n";
  for (const VerbGroup& group : by_audience(commands)) {
    text += '\n' + group.heading + '\n';
    for (const Command* command : group.commands)
      text += wrapped("  " + command->name, 14, command->summary);
  }
  return text +
         "\n'mulfold VERB --help' gives the options and an example; --version the version.\n"
         "'mulfold help --as man' writes a man page, and '--as bash' shell completion.\n"
         "Exit status: 0 done, 1 the answer is no, 2 bad usage or input.";
}

std::string help(const Command& command) {
  std::string text = "Usage: " + usage(command) + "\n\n" +
                     wrapped("", 0, command.summary + ". " + command.details);
  std::string group;
  for (const Option& option : command.options) {
    if (option.group != group) text += '\n' + (group = option.group) + ":\n";
    text += wrapped("  " + signature(option), 24, option.help);
  }
  text += "\nExample:";
  std::istringstream lines(command.example);
  for (std::string line; std::getline(lines, line);) text += "\n  " + line;
  return text;
}

}  // namespace mulfold::cli
